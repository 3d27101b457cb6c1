package dev.keygram.formats.internal.backoff;

/** Receives what a lookup found besides the probability, so that nothing is allocated. */
public class LookupResult {
  /** The rank of an n-gram that is absent. */
  public static final int NO_RANK = -1;

  long node = OrderIndex.NO_NODE;
  float backoff;
  int rank;

  @SuppressWarnings("UnusedVariable") // Only the write matters.
  private int consumed;

  LookupResult() {}

  public final void set(long node, float backoff) {
    this.node = node;
    this.backoff = backoff;
  }

  /**
   * Returns the rank that the order below left for the same word, which after a unigram is the
   * word's id. It is for formats that store an n-gram by its suffix's place among its siblings.
   */
  public final int rank() {
    return rank;
  }

  public final void setRank(int rank) {
    this.rank = rank;
  }

  /** Keeps the compiler from dropping reads that were made only to fill the processor's cache. */
  public final void consume(long ignored) {
    consumed += (int) ignored;
  }

  final void reset() {
    set(OrderIndex.NO_NODE, 0);
  }
}
