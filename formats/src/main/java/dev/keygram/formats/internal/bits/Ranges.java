package dev.keygram.formats.internal.bits;

/**
 * Ranges that lie end to end from 0, each read without a search. A group of 16 keeps its start, and
 * its ends as distances from that, in as many bits as its own span needs. It is immutable.
 *
 * <pre>
 * for each group and one more: u32 its start, u32 the sum of the widths of the groups before it, plus
 * half the bytes of this table; then for each group: 16 × distance, bit-packed
 * </pre>
 */
public final class Ranges {
  private static final int SHIFT = 4;
  private static final int GROUP = 1 << SHIFT;

  private final Bytes bytes;

  public Ranges(Bytes bytes) {
    this.bytes = bytes;
  }

  /** Takes each range's end. */
  public static Bytes encode(int[] ends) {
    int groups = (ends.length + GROUP - 1) >>> SHIFT;
    int[] starts = new int[groups + 1];
    int[] places = new int[groups + 1];
    places[0] = Long.BYTES / 2 * (groups + 1);
    for (int group = 0; group < groups; group++) {
      starts[group + 1] = ends[Math.min(ends.length, (group + 1) * GROUP) - 1];
      places[group + 1] = places[group] + Bytes.widthOf(starts[group + 1] - starts[group]);
    }
    Bytes bytes = Bytes.allocateBits((long) GROUP * places[groups]);
    for (int group = 0; group <= groups; group++) {
      bytes.putLong((long) Long.BYTES * group, ((long) places[group] << 32) | starts[group]);
    }
    for (int i = 0; i < ends.length; i++) {
      int group = i >>> SHIFT;
      long width = (long) places[group + 1] - places[group];
      bytes.putBits(
          (long) GROUP * places[group] + (i % GROUP) * width, (int) width, ends[i] - starts[group]);
    }
    return bytes;
  }

  /** Returns a range's start in the low half, and its end in the high one. */
  public long get(int index) {
    long group = bytes.getLong(Long.BYTES * (index >>> SHIFT));
    int width =
        (int) (bytes.getLong(Long.BYTES * (index >>> SHIFT) + Long.BYTES) >>> 32)
            - (int) (group >>> 32);
    int place = index & (GROUP - 1);
    long bit = GROUP * (group >>> 32) + (long) place * width;
    long start = (int) group + (bytes.getBits(bit - width, width) & (-place >> 31));
    return (((int) group + bytes.getBits(bit, width)) << 32) | start;
  }
}
