package dev.keygram.formats.internal.backoff;

/** Independent lookups in one order, in columns. It belongs to one thread. */
public final class LookupBatch extends LookupResult {
  static final int CAPACITY = 256;

  // A context gives way to the node that was found, and an estimate to the probability.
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

  /** Replaces a context with whatever the format has made of it. */
  public void setContext(int i, long context) {
    nodes[i] = context;
  }

  public int word(int i) {
    return words[i];
  }

  public float estimate(int i) {
    return probs[i];
  }

  /** Returns each lookup's {@link #rank()}, which a format that uses them must replace. */
  public int[] ranks() {
    return ranks;
  }

  /** Returns room for one number a lookup, for the format's own use. */
  public long[] scratch() {
    return scratch;
  }

  /** Returns room for a second, smaller number. */
  public int[] intScratch() {
    return intScratch;
  }

  /** Answers a lookup with a probability, and with whatever was last {@link #set}. */
  public void answer(int i, float prob) {
    probs[i] = prob;
    nodes[i] = node;
    backoffs[i] = backoff;
    reset();
  }
}
