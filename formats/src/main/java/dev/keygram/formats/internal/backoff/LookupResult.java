package dev.keygram.formats.internal.backoff;

/**
 * Receives the node, the back-off weight and the rank of the entry that a lookup found. It is
 * reused between lookups, so that scoring allocates nothing.
 */
public class LookupResult {
  /** The rank of an n-gram that is absent. */
  public static final int NO_RANK = -1;

  long node = OrderIndex.NO_NODE;
  float backoff;
  int rank;

  @SuppressWarnings("UnusedVariable") // Only the write matters.
  private int consumed;

  LookupResult() {}

  /**
   * Records the entry's node, or {@link OrderIndex#NO_NODE} if it has no children, and its back-off
   * weight.
   */
  public final void set(long node, float backoff) {
    this.node = node;
    this.backoff = backoff;
  }

  /**
   * Returns the rank that the lookup in the order below recorded for the same word. An entry's rank
   * is its position among the entries with the same context, so a unigram's rank is its word id.
   * Only formats that key an n-gram by the rank of its suffix maintain it.
   */
  public final int rank() {
    return rank;
  }

  public final void setRank(int rank) {
    this.rank = rank;
  }

  /**
   * Takes the result of a prefetch. Java has no prefetch instruction, so a prefetch is an ordinary
   * read, which the JIT compiler would remove if its value were unused.
   */
  public final void consume(long ignored) {
    consumed += (int) ignored;
  }

  final void reset() {
    set(OrderIndex.NO_NODE, 0);
  }
}
