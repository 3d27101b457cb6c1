package dev.keygram.formats.internal.bits;

import java.util.function.IntUnaryOperator;

/**
 * A non-decreasing sequence with a fixed-width payload on each value, in Elias-Fano blocks of 64
 * values (Ottaviano and Venturini 2014). Besides its payload, a value takes about {@code 2.8 +
 * log2(mean gap in its block)} bits. It is immutable.
 *
 * <pre>{@code
 * header     u8 bytes in a base, u8 bytes in an offset, u8 bits in a payload
 * directory  for each block, and once more after the last: its base, which is the last value of
 *            the previous block or 0, and its byte offset from the start of the header
 * block      64 bit-packed records: the low l bits of v, then the payload
 *            then up to 192 high bits, in which value i of the block sets bit 1 + i + (v >> l)
 * padding    8 zero bytes
 * }</pre>
 *
 * <p>Here v is a value minus its block's base, and l is the number of binary digits in {@code (next
 * base - base) >> 7}. The last block is filled up with copies of the last value.
 */
public final class EliasFano {
  /** What {@link #find} returns for a value that is not there. */
  public static final long ABSENT = -1;

  private static final int SHIFT = 6;

  /** The number of values in a block. */
  public static final int BLOCK = 1 << SHIFT;

  private static final int HEADER_BYTES = 3;

  private final Bytes bytes;
  private final int valueBytes;
  private final int stride;
  private final long valueMask;
  private final long offsetMask;
  private final int payloadWidth;

  public EliasFano(Bytes bytes) {
    this.bytes = bytes;
    valueBytes = (int) bytes.getBits(0, 8);
    stride = valueBytes + (int) bytes.getBits(8, 8);
    valueMask = (1L << (8 * valueBytes)) - 1;
    offsetMask = (1L << (8 * (stride - valueBytes))) - 1;
    payloadWidth = (int) bytes.getBits(16, 8);
  }

  public static Bytes encode(long[] values, IntUnaryOperator payloads, int payloadWidth) {
    int blocks = (values.length + BLOCK - 1) >>> SHIFT;
    long[] bases = new long[blocks + 1];
    long[] offsets = new long[blocks + 1];
    for (int block = 0; block < blocks; block++) {
      bases[block + 1] = values[Math.min(values.length, (block + 1) * BLOCK) - 1];
      long span = bases[block + 1] - bases[block];
      offsets[block + 1] =
          offsets[block]
              + 8L * (lowWidth(span) + payloadWidth)
              + (BLOCK + 8 + (span >>> lowWidth(span))) / 8;
    }
    int valueBytes = (Bytes.widthOf(bases[blocks]) + 7) / 8;
    int offsetBytes = (Bytes.widthOf(offsets[blocks] + 16L * (blocks + 2)) + 7) / 8;
    long first = HEADER_BYTES + (blocks + 1L) * (valueBytes + offsetBytes);
    // The padding lets a search read three whole words of high bits in the last block too.
    Bytes bytes = Bytes.allocate(first + offsets[blocks] + Long.BYTES);
    bytes.putInt(0, valueBytes | (offsetBytes << 8) | (payloadWidth << 16));
    for (int block = 0; block <= blocks; block++) {
      long entry = HEADER_BYTES + (long) block * (valueBytes + offsetBytes);
      bytes.putBits(8 * entry, 8 * valueBytes, bases[block]);
      bytes.putBits(8 * (entry + valueBytes), 8 * offsetBytes, first + offsets[block]);
    }
    for (int i = 0; i < (long) blocks * BLOCK; i++) {
      int block = i >>> SHIFT;
      int source = Math.min(i, values.length - 1);
      long distance = values[source] - bases[block];
      int low = lowWidth(bases[block + 1] - bases[block]);
      long width = (long) low + payloadWidth;
      long start = 8 * (first + offsets[block]);
      bytes.putBits(start + (i % BLOCK) * width, low, distance);
      bytes.putBits(start + (i % BLOCK) * width + low, payloadWidth, payloads.applyAsInt(source));
      bytes.putBits(start + BLOCK * width + 1 + (i % BLOCK) + (distance >>> low), 1, 1);
    }
    return bytes;
  }

  /** Returns the number of low bits for each value of a block whose values span this distance. */
  private static int lowWidth(long span) {
    return Bytes.widthOf(span >>> (SHIFT + 1));
  }

  private long base(int block) {
    return bytes.getLong(HEADER_BYTES + block * stride) & valueMask;
  }

  private long offset(int block) {
    return bytes.getLong(HEADER_BYTES + block * stride + valueBytes) & offsetMask;
  }

  public long get(int index) {
    int block = index >>> SHIFT;
    int place = index & (BLOCK - 1);
    long base = base(block);
    int low = lowWidth(base(block + 1) - base);
    int width = low + payloadWidth;
    long start = offset(block);
    long high = select(start + 8L * width, 0, place) - place - 1L;
    return base + ((high << low) | bytes.getBits(8 * start + (long) place * width, low));
  }

  /**
   * Returns the position of the k-th one, counting from 0, in the high bits that start at byte
   * {@code highs}. It finds the k-th zero if {@code flip} is -1.
   */
  private int select(long highs, long flip, int k) {
    return Select.in(
        bytes.getLong(highs) ^ flip,
        bytes.getLong(highs + 8) ^ flip,
        bytes.getLong(highs + 16) ^ flip,
        k);
  }

  /**
   * Returns the block to pass to {@link #find} when a value is sought among the indexes {@code
   * [from, to)}. It is a binary search of the directory.
   */
  public int blockOf(long value, int from, int to) {
    int block = from >>> SHIFT;
    for (int count = ((to - 1) >>> SHIFT) - block + 1; count > 1; ) {
      int half = count >>> 1;
      block += half & (int) ((base(block + half) - value) >> 63);
      count -= half;
    }
    return block;
  }

  /**
   * Loads a block into the processor's cache. The result only keeps the reads from being optimized
   * away.
   */
  public long prefetch(int block) {
    return bytes.getLong(offset(block)) + bytes.getLong(offset(block + 1) - Long.BYTES);
  }

  /**
   * Searches one block for a value, which must not be less than the block's base. Returns the index
   * of its first occurrence in the high 32 bits and its payload in the low 32, or {@link #ABSENT}.
   */
  public long find(long value, int block) {
    long base = base(block);
    long span = base(block + 1) - base;
    long distance = value - base;
    if (distance > span) {
      return ABSENT;
    }
    int low = lowWidth(span);
    int width = low + payloadWidth;
    long start = offset(block);
    long highs = start + 8L * width;
    int high = (int) (distance >>> low);
    int zero = select(highs, -1, high);
    int place = zero - high;
    // The values with these high bits are the run of ones after that zero.
    int run = Math.min(ones(8 * highs + zero + 1), BLOCK - place);
    long mask = (1L << low) - 1;
    long wanted = distance & mask;
    long bit = 8 * start + (long) place * width;
    for (int count = run; count > 1; ) {
      int half = count >>> 1;
      int step = half & (int) (((bytes.window(bit + (half - 1L) * width) & mask) - wanted) >> 63);
      place += step;
      bit += (long) step * width;
      count -= half;
    }
    long field = bytes.getBits(bit, width);
    return (((field & mask) ^ wanted) | ((run - 1) >> 31)) != 0
        ? ABSENT
        : ((long) ((block << SHIFT) + place) << 32) | (field >>> low);
  }

  /** Returns the length of the run of ones that starts at this bit. */
  private int ones(long bit) {
    int run = Long.numberOfTrailingZeros(~bytes.window(bit));
    return run < Bytes.MAX_FIELD_BITS
        ? run
        : run + Long.numberOfTrailingZeros(~bytes.window(bit + run));
  }
}
