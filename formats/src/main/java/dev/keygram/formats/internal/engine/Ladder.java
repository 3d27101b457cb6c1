package dev.keygram.formats.internal.engine;

/**
 * Scores one word from its unigram up: each order either finds a probability or adds its context's
 * back-off. That costs one lookup an order at most, and lets a format store a value relative to the
 * orders below. A miss ends the lookups only if the model is known to have no gaps.
 */
public class Ladder {
  private final OrderIndex[] indexes;
  private final boolean gapless;

  /** Takes the index of each order from 2 up. */
  public Ladder(OrderIndex[] indexes, boolean gapless) {
    this.indexes = indexes;
    this.gapless = gapless;
  }

  /** Takes a state that holds the word's unigram, and fills in the rest. */
  protected float climb(BackoffState in, int word, float unigramProb, BackoffState out) {
    out.rank = word;
    return climbFrom(1, in, word, unigramProb, out);
  }

  /** Takes the steps whose contexts have at least {@code first} words. */
  protected final float climbFrom(
      int first, BackoffState in, int word, float probBelow, BackoffState out) {
    float prob = probBelow;
    for (int length = first; length <= indexes.length; length++) {
      prob = step(indexes[length - 1], length, in, word, prob, out);
    }
    return prob;
  }

  /** Returns the word's log10 probability after its last {@code length} words of context. */
  protected final float step(
      OrderIndex index, int length, BackoffState in, int word, float probBelow, BackoffState out) {
    float prob = probBelow + in.backoff(length);
    long context = in.node(length);
    out.reset();
    if (context != OrderIndex.NO_NODE && (out.matchedOrder == length || !gapless)) {
      float found = index.find(context, word, prob, out);
      if (!Float.isNaN(found)) {
        prob = found;
        out.matchedOrder = length + 1;
      }
    }
    if (length < indexes.length) {
      out.keep(length + 1, out.node, out.backoff);
    }
    return prob;
  }
}
