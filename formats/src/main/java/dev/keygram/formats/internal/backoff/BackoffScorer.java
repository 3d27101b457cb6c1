package dev.keygram.formats.internal.backoff;

/**
 * Scores one word from its unigram up: each order either finds a probability or adds its context's
 * back-off. That costs one lookup an order at most, and lets a format store a value relative to the
 * orders below. A miss ends the lookups only if the model is known to have no gaps.
 */
public class BackoffScorer {
  private final OrderIndex[] indexes;
  private final boolean gapless;

  /** Takes the index of each order from 2 up. */
  public BackoffScorer(OrderIndex[] indexes, boolean gapless) {
    this.indexes = indexes;
    this.gapless = gapless;
  }

  /** Takes a state that holds the word's unigram, and fills in the rest. */
  protected float score(BackoffState in, int word, float unigramProb, BackoffState out) {
    out.rank = word;
    return scoreFrom(1, in, word, unigramProb, out);
  }

  /**
   * Climbs as {@link #score} does. A subclass that passes its first two orders by their own class
   * gets their lookups inlined, however many formats are loaded.
   */
  protected final float scoreInlined(
      OrderIndex bigrams,
      OrderIndex trigrams,
      BackoffState in,
      int word,
      float unigramProb,
      BackoffState out) {
    out.rank = word;
    float prob = scoreOrder(bigrams, 1, in, word, unigramProb, out);
    return scoreFrom(3, in, word, scoreOrder(trigrams, 2, in, word, prob, out), out);
  }

  /** Takes the steps whose contexts have at least {@code first} words. */
  private float scoreFrom(int first, BackoffState in, int word, float probBelow, BackoffState out) {
    float prob = probBelow;
    for (int length = first; length <= indexes.length; length++) {
      prob = scoreOrder(indexes[length - 1], length, in, word, prob, out);
    }
    return prob;
  }

  /** Returns the word's log10 probability after its last {@code length} words of context. */
  private float scoreOrder(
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
