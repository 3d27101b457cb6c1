package dev.keygram.formats.internal.backoff;

/**
 * Looks up the n-grams of one order. It is immutable.
 *
 * <p>A lookup identifies its context by a number called a <em>node</em>. A unigram's node is its
 * word id. A longer context's node is a non-negative number that the index of the order below
 * returned when it found that context. Its meaning is up to the format: a slot, a hash or a range
 * of children.
 */
public abstract class OrderIndex {
  /**
   * Stands for the node of an n-gram that is absent, or that is not the prefix of any longer
   * n-gram.
   */
  public static final long NO_NODE = -1;

  /**
   * Looks up a word after a context. If the n-gram is stored, its node and back-off weight go to
   * {@code result}. That includes a blank, which is an entry with no probability of its own.
   *
   * @param context the context's node, which must not be {@link #NO_NODE}
   * @param estimate the log10 probability that the word gets by backing off, for formats that store
   *     differences from it
   * @return the log10 probability, or NaN if the n-gram is absent or blank
   */
  public abstract float find(long context, int word, float estimate, LookupResult result);

  /**
   * Answers every lookup in a batch that {@link #find} would find, overlapping their memory reads.
   * Each format implements its own loop, so that the JIT compiler can inline the calls in it even
   * when several formats are in use.
   */
  public abstract void findAll(LookupBatch lookups);
}
