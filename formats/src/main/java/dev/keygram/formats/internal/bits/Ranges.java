package dev.keygram.formats.internal.bits;

/**
 * A list of consecutive ranges with constant-time access. The first starts at 0, and each other
 * starts where the previous one ends. A group of 16 ranges stores its start, and the end of each
 * range as a distance from that start, in as many bits as the group's largest distance needs. It is
 * immutable.
 *
 * <pre>
 * directory  for each group, and once more after the last: u32 start, u32 place
 * groups     for each group: 16 distances, bit-packed
 * </pre>
 *
 * <p>A group's distances begin at bit {@code 16 * place}, counted from the start of the directory.
 * The width of each is therefore the next group's place minus this group's. Unused distances in the
 * last group are 0.
 */
public final class Ranges {
  private static final int SHIFT = 4;
  private static final int GROUP = 1 << SHIFT;

  private final Bytes bytes;

  public Ranges(Bytes bytes) {
    this.bytes = bytes;
  }

  /** Encodes the ranges that have these exclusive ends, which must not decrease. */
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

  /** Returns the bytes that {@link #groupOffset} refers to. */
  public Bytes bytes() {
    return bytes;
  }

  /** Returns the byte offset of the distances of a range's group, for prefetching them. */
  public long groupOffset(int index) {
    return GROUP / Byte.SIZE * (bytes.getLong(Long.BYTES * (index >>> SHIFT)) >>> 32);
  }

  /** Returns a range's start in the low 32 bits, and its exclusive end in the high 32. */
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
