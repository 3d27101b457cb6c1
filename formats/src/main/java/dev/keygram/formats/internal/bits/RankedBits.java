package dev.keygram.formats.internal.bits;

/**
 * A set of indexes, stored as a bit vector with constant-time rank in 1.25 bits per index. It is
 * immutable.
 *
 * <pre>
 * for each group of 128 indexes: u32 number of members in earlier groups, then 128 bits
 * </pre>
 *
 * <p>There are {@code size / 128 + 1} groups. Bit {@code i % 128} of group {@code i / 128} is 1 if
 * index i is a member. A group with no members stores 0 as its count.
 */
public final class RankedBits {
  private static final int SHIFT = 7;
  private static final long GROUP_BYTES = 20;

  private final Bytes bytes;

  public RankedBits(Bytes bytes) {
    this.bytes = bytes;
  }

  /** Encodes a subset of {@code [0, size)}, given its members in ascending order. */
  public static Bytes encode(int[] members, int size) {
    Bytes bytes = Bytes.allocate(((size >>> SHIFT) + 1) * GROUP_BYTES);
    for (int rank = members.length - 1; rank >= 0; rank--) {
      long group = (members[rank] >>> SHIFT) * GROUP_BYTES;
      // The loop runs backwards, so the group's first member writes the count last. An empty group
      // keeps a count of 0, which rank never reads.
      bytes.putInt(group, rank);
      bytes.putBits(8 * group + Integer.SIZE + members[rank] % (1 << SHIFT), 1, 1);
    }
    return bytes;
  }

  /**
   * Loads an index's group into the processor's cache. The result only keeps the read from being
   * optimized away.
   */
  public long prefetch(int index) {
    return bytes.getLong((index >>> SHIFT) * GROUP_BYTES + 4);
  }

  /** Returns the number of members before this one, or -1 if it is not a member. */
  public int rank(int index) {
    long group = (index >>> SHIFT) * GROUP_BYTES;
    int half = (index >>> 6) & 1;
    long word = bytes.getLong(group + 4 + 8L * half);
    if (((word >>> index) & 1) == 0) {
      return -1;
    }
    return bytes.getInt(group)
        + Long.bitCount(bytes.getLong(group + 4) & -half)
        + Long.bitCount(word & ((1L << index) - 1));
  }
}
