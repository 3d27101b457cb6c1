package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.bits.Bytes;

/**
 * A batch of independent lookups in one order, which {@link OrderIndex#findAll} answers. It is not
 * thread-safe.
 *
 * <p>Each lookup belongs to a <em>position</em> in the chunk of text that {@link BatchScorer} is
 * working on. An answer is written straight to that position, and a lookup that gets no answer is a
 * miss and costs nothing more. The batch also serves as the {@link LookupResult} of the lookup in
 * progress.
 */
public final class LookupBatch extends LookupResult {
  /** The most lookups in a batch. */
  public static final int CAPACITY = 256;

  // By position: the word; the node and the back-off weight of the n-gram of the current order
  // that ends there; and the word's log10 probability, matched order and rank so far.
  final int[] text = new int[CAPACITY];
  final long[] nodes = new long[CAPACITY];
  final float[] backoffs = new float[CAPACITY];
  final float[] probs = new float[CAPACITY];
  final byte[] matched = new byte[CAPACITY];
  final int[] ranks = new int[CAPACITY];

  // By lookup: its position, and its context's node.
  final int[] positions = new int[CAPACITY];
  final long[] contexts = new long[CAPACITY];
  int count;
  byte order;

  private final long[] offsets = new long[CAPACITY];
  private final long[] scratch = new long[CAPACITY];
  private final int[] intScratch = new int[CAPACITY];

  LookupBatch() {}

  public int count() {
    return count;
  }

  public long context(int i) {
    return contexts[i];
  }

  public int word(int i) {
    return text[positions[i]];
  }

  /** Returns the log10 probability that the word gets by backing off if the n-gram is absent. */
  public float estimate(int i) {
    return probs[positions[i]];
  }

  /** Returns the {@link #rank()} that a lookup starts from. */
  public int rank(int i) {
    return ranks[positions[i]];
  }

  /** Records the rank of the entry that a lookup found, or {@link #NO_RANK}. */
  public void setRank(int i, int rank) {
    ranks[positions[i]] = rank;
  }

  /** Returns a work array with one long for each lookup, which the format may use freely. */
  public long[] scratch() {
    return scratch;
  }

  /** Returns a work array with one int for each lookup, which the format may use freely. */
  public int[] intScratch() {
    return intScratch;
  }

  /** Returns a work array with one long for each lookup, from which {@link #prefetch} reads. */
  public long[] offsets() {
    return offsets;
  }

  /**
   * Loads {@code span} bytes at each of the first {@code count} {@link #offsets} into the
   * processor's cache.
   */
  public void prefetch(Bytes bytes, int count, int span) {
    consume(bytes.prefetch(offsets, count, span));
  }

  /** Records the probability that lookup {@code i} found, unless it is NaN. */
  public void setProb(int i, float prob) {
    if (!Float.isNaN(prob)) {
      probs[positions[i]] = prob;
      matched[positions[i]] = order;
    }
  }

  /** Records the node and the back-off weight of the entry that lookup {@code i} found. */
  public void setNode(int i, long node, float backoff) {
    nodes[positions[i]] = node;
    backoffs[positions[i]] = backoff;
  }

  /**
   * Records what {@link OrderIndex#find} gave for lookup {@code i}, with this batch as its result:
   * the probability that it returned, and anything that it passed to {@link #set}.
   */
  public void answer(int i, float prob) {
    setProb(i, prob);
    setNode(i, node, backoff);
    reset();
  }
}
