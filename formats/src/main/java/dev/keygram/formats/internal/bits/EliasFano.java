package dev.keygram.formats.internal.bits;

import java.util.function.IntUnaryOperator;

/**
 * A non-decreasing sequence with a few bits of payload on each value, in Elias–Fano blocks of 64
 * (Ottaviano and Venturini 2014). A value takes about {@code 2.8 + log2(its block's mean step)}
 * bits. It is immutable.
 *
 * <pre>
 * header     u8 bytes in a value, u8 bytes in an offset, u8 payload width
 * directory  for each block and one more: the last value before it, its offset
 * blocks     with v each value's distance from that last one, and 2^l about the mean step:
 *            64 × (v mod 2^l, payload), bit-packed; then up to 192 bits, in which value i sets bit
 *            1 + i + v / 2^l. The last block is filled up with its last value.
 * </pre>
 */
public final class EliasFano {
  /** What {@link #find} returns for a value that is not there. */
  public static final long ABSENT = -1;

  private static final int SHIFT = 6;

  /** The values in a block. */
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
    // A search reads three whole words of high bits.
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

  /** Finds a set bit among a block's high bits, or a clear one if {@code flip} is all ones. */
  private int select(long highs, long flip, int k) {
    return Select.in(
        bytes.getLong(highs) ^ flip,
        bytes.getLong(highs + 8) ^ flip,
        bytes.getLong(highs + 16) ^ flip,
        k);
  }

  /** Returns the only block that can have a value among the indexes {@code [from, to)}. */
  public int blockOf(long value, int from, int to) {
    int block = from >>> SHIFT;
    for (int count = ((to - 1) >>> SHIFT) - block + 1; count > 1; ) {
      int half = count >>> 1;
      block += half & (int) ((base(block + half) - value) >> 63);
      count -= half;
    }
    return block;
  }

  /** Reads the memory that {@link #find} will need. The result means nothing. */
  public long prefetch(int block) {
    return bytes.getLong(offset(block)) + bytes.getLong(offset(block + 1) - Long.BYTES);
  }

  /**
   * Returns a value's first index in the high half and its payload in the low, or {@link #ABSENT}.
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

  private int ones(long bit) {
    int run = Long.numberOfTrailingZeros(~bytes.window(bit));
    return run < Bytes.MAX_FIELD_BITS
        ? run
        : run + Long.numberOfTrailingZeros(~bytes.window(bit + run));
  }
}
