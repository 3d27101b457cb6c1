package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.table.Level;

/**
 * Packs an unquantized entry into a long. Bits 0 to 30 are the float bits of the magnitude of its
 * log10 probability, and bits 32 to 63 are the float bits of its back-off weight. A log10
 * probability is never positive and needs no sign, so bit 31 says whether the entry has children.
 */
public final class FloatPair {
  private FloatPair() {}

  public static long of(Level level, int index) {
    return of(level.prob(index), level.backoff(index), level.hasChildren(index) ? 1 : 0);
  }

  static long of(float prob, float backoff, int hasChildren) {
    return withProb(
        ((long) Float.floatToRawIntBits(backoff) << 32) | ((long) hasChildren << 31), prob);
  }

  static long withProb(long pair, float prob) {
    return (pair & ~(long) Integer.MAX_VALUE) | (Float.floatToRawIntBits(prob) & Integer.MAX_VALUE);
  }

  public static float prob(long pair) {
    return 0 - Float.intBitsToFloat((int) pair & Integer.MAX_VALUE);
  }

  public static float backoff(long pair) {
    return Float.intBitsToFloat((int) (pair >>> 32));
  }

  /** Returns the given node, or {@link OrderIndex#NO_NODE} if the entry has no children. */
  public static long node(long pair, int node) {
    return node | ~((int) pair >> 31);
  }
}
