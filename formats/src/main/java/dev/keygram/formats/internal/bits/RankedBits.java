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

  /** Returns 1 if an index is a member and otherwise 0, which can be counted without a branch. */
  public int bit(int index) {
    return (int) (word(index) >>> index) & 1;
  }

  /** Returns the number of members before this one, which must be a member. */
  public int rank(int member) {
    long group = (member >>> SHIFT) * GROUP_BYTES;
    return bytes.getInt(group)
        + Long.bitCount(bytes.getLong(group + 4) & -((member >>> 6) & 1))
        + Long.bitCount(word(member) & ((1L << member) - 1));
  }

  /** Returns the 64 bits among which an index lies. */
  private long word(int index) {
    return bytes.getLong((index >>> SHIFT) * GROUP_BYTES + 4 + 8L * ((index >>> 6) & 1));
  }
}
