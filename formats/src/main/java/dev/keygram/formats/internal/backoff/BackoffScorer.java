package dev.keygram.formats.internal.backoff;

/**
 * Scores one word at a time by the back-off rule that {@link Format} specifies. It starts from the
 * word's unigram and works up. At each order it either finds the n-gram and takes its probability,
 * or adds the context's back-off weight to the probability so far.
 *
 * <p>Working upwards takes at most one lookup for each order, and lets a format store a value
 * relative to the lower orders. A miss ends the lookups only in a gapless model, where the absence
 * of an n-gram implies the absence of every longer one that ends with it.
 */
public class BackoffScorer {
  private final OrderIndex[] indexes;
  private final boolean gapless;

  /** Creates a scorer over the index of each order from 2 up. */
  public BackoffScorer(OrderIndex[] indexes, boolean gapless) {
    this.indexes = indexes;
    this.gapless = gapless;
  }

  /**
   * Returns the log10 probability of a word after the context {@code in}. The caller has already
   * recorded the word's unigram in {@code out}, and this method records the longer n-grams.
   */
  protected float score(BackoffState in, int word, float unigramProb, BackoffState out) {
    out.rank = word;
    return scoreFrom(1, in, word, unigramProb, out);
  }

  /**
   * Computes the same result as {@link #score}, with the bigram and trigram indexes passed
   * explicitly. A subclass passes fields of its concrete index class, which lets the JIT compiler
   * inline those two lookups even when several formats are in use.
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

  /** Applies {@link #scoreOrder} to each context length from {@code first} up. */
  private float scoreFrom(int first, BackoffState in, int word, float probBelow, BackoffState out) {
    float prob = probBelow;
    for (int length = first; length <= indexes.length; length++) {
      prob = scoreOrder(indexes[length - 1], length, in, word, prob, out);
    }
    return prob;
  }

  /**
   * Returns the word's log10 probability given the last {@code length} words of context, and
   * records the n-gram in {@code out}.
   *
   * @param probBelow the word's log10 probability given one word less
   */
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
