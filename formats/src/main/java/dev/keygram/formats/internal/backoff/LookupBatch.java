package dev.keygram.formats.internal.backoff;

/**
 * A batch of independent lookups in one order, held as parallel arrays. {@link OrderIndex#findAll}
 * reads the arguments of each lookup and replaces them with its result by calling {@link #answer}.
 * The batch also serves as the {@link LookupResult} of the lookup in progress. It is not
 * thread-safe.
 */
public final class LookupBatch extends LookupResult {
  static final int CAPACITY = 256;

  // Before a lookup is answered, nodes holds its context and probs its backed-off estimate.
  // Afterwards they hold the node and the probability that were found.
  final long[] nodes = new long[CAPACITY];
  final int[] words = new int[CAPACITY];
  final float[] probs = new float[CAPACITY];
  final float[] backoffs = new float[CAPACITY];
  final int[] ranks = new int[CAPACITY];
  int count;

  private final long[] scratch = new long[CAPACITY];
  private final int[] intScratch = new int[CAPACITY];

  LookupBatch() {}

  public int count() {
    return count;
  }

  public long context(int i) {
    return nodes[i];
  }

  /** Overwrites a lookup's context, so that a format can keep a decoded form between its stages. */
  public void setContext(int i, long context) {
    nodes[i] = context;
  }

  public int word(int i) {
    return words[i];
  }

  /** Returns the log10 probability that the word gets by backing off if the n-gram is absent. */
  public float estimate(int i) {
    return probs[i];
  }

  /**
   * Returns the {@link #rank()} of each lookup. A format that uses ranks must overwrite each with
   * the rank of the entry that it found, or with {@link #NO_RANK}.
   */
  public int[] ranks() {
    return ranks;
  }

  /** Returns a work array with one long for each lookup, which the format may use freely. */
  public long[] scratch() {
    return scratch;
  }

  /** Returns a work array with one int for each lookup, which the format may use freely. */
  public int[] intScratch() {
    return intScratch;
  }

  /**
   * Records the result of lookup {@code i}: its probability, which is NaN if there is none, and the
   * node and back-off weight passed to {@link #set} since the previous answer, if any.
   */
  public void answer(int i, float prob) {
    probs[i] = prob;
    nodes[i] = node;
    backoffs[i] = backoff;
    reset();
  }
}
