package dev.keygram.formats.internal.bits;

/**
 * A set of indexes that also counts the members before each, in 1.25 bits an index. It is
 * immutable.
 *
 * <pre>
 * for each 128 indexes: u32 members before them, then a bit for each
 * </pre>
 */
public final class RankedBits {
  private static final int SHIFT = 7;
  private static final long GROUP_BYTES = 20;

  private final Bytes bytes;

  public RankedBits(Bytes bytes) {
    this.bytes = bytes;
  }

  /** Takes the ascending members among {@code size} indexes. */
  public static Bytes encode(int[] members, int size) {
    Bytes bytes = Bytes.allocate(((size >>> SHIFT) + 1) * GROUP_BYTES);
    for (int rank = members.length - 1; rank >= 0; rank--) {
      long group = (members[rank] >>> SHIFT) * GROUP_BYTES;
      // A group with no member is never asked for its count.
      bytes.putInt(group, rank);
      bytes.putBits(8 * group + Integer.SIZE + members[rank] % (1 << SHIFT), 1, 1);
    }
    return bytes;
  }

  /** Reads the memory that {@link #rank} will need. The result means nothing. */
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
