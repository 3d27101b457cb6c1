package dev.keygram.formats.internal.bits;

/**
 * A non-decreasing sequence with constant-time access. Each group of 32 values stores its first
 * value as a base, and every value as a distance from that base. A value takes about {@code 1 +
 * log2(32 * mean gap)} bits. It is immutable.
 *
 * <pre>
 * u8 bits in a base, u8 bits in a distance
 * for each group, bit-packed: the base, then 32 distances (fewer in the last group)
 * </pre>
 */
public final class Offsets {
  private static final int GROUP_SHIFT = 5;
  private static final int GROUP = 1 << GROUP_SHIFT;
  private static final int HEADER_BITS = 16;

  private final Bytes bytes;
  private final int baseWidth;
  private final int width;
  private final long groupBits;

  public Offsets(Bytes bytes) {
    this.bytes = bytes;
    baseWidth = (int) bytes.getBits(0, 8);
    width = (int) bytes.getBits(8, 8);
    groupBits = baseWidth + (long) GROUP * width;
  }

  public static Bytes encode(long[] values) {
    long widest = 0;
    for (int i = 0; i < values.length; i++) {
      widest = Math.max(widest, values[i] - values[i & -GROUP]);
    }
    int baseWidth = Bytes.widthOf(values.length == 0 ? 0 : values[values.length - 1]);
    int width = Bytes.widthOf(widest);
    long groups = (values.length + GROUP - 1L) / GROUP;
    Bytes bytes =
        Bytes.allocateBits(HEADER_BITS + groups * baseWidth + (long) values.length * width);
    bytes.putBits(0, 8, baseWidth);
    bytes.putBits(8, 8, width);
    long bit = HEADER_BITS;
    for (int i = 0; i < values.length; i++) {
      if (i % GROUP == 0) {
        bytes.putBits(bit, baseWidth, values[i]);
        bit += baseWidth;
      }
      bytes.putBits(bit, width, values[i] - values[i & -GROUP]);
      bit += width;
    }
    return bytes;
  }

  /** Returns whether the values at indexes 0 to {@code last}, inclusive, never decrease. */
  boolean ascendsThrough(long last) {
    long previous = 0;
    for (long index = 0; index <= last; index++) {
      long value = get(index);
      if (value < previous) {
        return false;
      }
      previous = value;
    }
    return true;
  }

  public long get(long index) {
    long group = HEADER_BITS + (index >>> GROUP_SHIFT) * groupBits;
    return bytes.getBits(group, baseWidth)
        + bytes.getBits(group + baseWidth + (index & (GROUP - 1)) * width, width);
  }
}
