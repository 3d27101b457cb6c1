package dev.keygram.formats.internal.backoff;

/**
 * Finds the n-grams of one order. It is immutable.
 *
 * <p>An n-gram's context is named by a <em>node</em>. A unigram's node is its word's id. Any other
 * is a non-negative number of the format's choosing, which the order below gave out.
 */
public abstract class OrderIndex {
  /** The node of an n-gram that nothing extends, or that is absent. */
  public static final long NO_NODE = -1;

  /**
   * Looks up a word after a context. If that is an entry, it sets {@code result}.
   *
   * @param estimate what the word scores if the n-gram is absent
   * @return the log10 probability, or NaN if the n-gram is absent or blank
   */
  public abstract float find(long context, int word, float estimate, LookupResult result);

  /**
   * Answers many lookups, and overlaps their memory reads. Each format has its own loop, so that
   * the calls in it can be inlined however many formats are loaded.
   */
  public abstract void findAll(LookupBatch lookups);
}
