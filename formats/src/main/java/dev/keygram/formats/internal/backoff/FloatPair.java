package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.table.Level;

/**
 * An entry's two values in one long: its log10 probability in the low half, and its back-off in the
 * high one. A probability is never positive, so its sign bit is free to say that it has children.
 */
public final class FloatPair {
  private FloatPair() {}

  public static long of(Level level, int index) {
    long magnitude = Float.floatToIntBits(level.prob(index)) & Integer.MAX_VALUE;
    return ((long) Float.floatToIntBits(level.backoff(index)) << 32)
        | (level.hasChildren(index) ? 1L << 31 : 0)
        | magnitude;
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
