package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkState;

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

  /** The most bytes that a block's high bits take. */
  public static final int HIGH_BYTES = 24;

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

  /** Returns the bytes that {@link #highsOffset} and {@link #recordOffset} refer to. */
  public Bytes bytes() {
    return bytes;
  }

  /**
   * Returns a block's <em>layout</em>: its byte offset and the width of its low bits, packed for
   * the methods that read the block.
   */
  public long layout(int block) {
    return (offset(block) << 8) | lowWidth(base(block + 1) - base(block));
  }

  private static int low(long layout) {
    return (int) layout & 0xFF;
  }

  private long recordBit(long layout, int place) {
    return 8 * (layout >>> 8) + (long) place * (low(layout) + payloadWidth);
  }

  /** Returns the byte offset of the record at a place, from 0 to 63, in a block. */
  public long recordOffset(long layout, int place) {
    return recordBit(layout, place) >>> 3;
  }

  /** Returns the byte offset of a block's high bits. */
  public long highsOffset(long layout) {
    return (layout >>> 8) + 8L * (low(layout) + payloadWidth);
  }

  public long get(int index) {
    return get(index, layout(index >>> SHIFT));
  }

  /** Returns the value at an index, given the layout of its block. */
  public long get(int index, long layout) {
    int place = index & (BLOCK - 1);
    return base(index >>> SHIFT) + distanceAt(layout, place, select(highsOffset(layout), 0, place));
  }

  /** Returns a value less its block's base, given the position of its one in the high bits. */
  private long distanceAt(long layout, int place, int one) {
    return ((one - place - 1L) << low(layout))
        | bytes.getBits(recordBit(layout, place), low(layout));
  }

  /**
   * Stores the values at the indexes {@code [from, to)}, each less {@code minus}, at the start of
   * {@code out}. It takes one select for each block, where {@link #get} takes one for each value.
   */
  public void getAll(int from, int to, long minus, int[] out) {
    for (int index = from; index < to; ) {
      long base = base(index >>> SHIFT) - minus;
      long layout = layout(index >>> SHIFT);
      long highs = highsOffset(layout);
      int place = index & (BLOCK - 1);
      int first = select(highs, 0, place);
      int wordStart = first & -Long.SIZE;
      long ones = bytes.getLong(highs + (wordStart >>> 3)) & (-1L << first);
      for (; place < BLOCK && index < to; place++, index++) {
        while (ones == 0) {
          wordStart += Long.SIZE;
          checkState(wordStart < Byte.SIZE * HIGH_BYTES, "a block has too few values");
          ones = bytes.getLong(highs + (wordStart >>> 3));
        }
        out[index - from] =
            (int) (base + distanceAt(layout, place, wordStart + Long.numberOfTrailingZeros(ones)));
        ones &= ones - 1;
      }
    }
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
    for (int count = blockCount(from, to); count > 1; ) {
      int half = count >>> 1;
      block = bisect(value, block, half);
      count -= half;
    }
    return block;
  }

  /** Returns the block that holds an index. */
  public static int blockAt(int index) {
    return index >> SHIFT;
  }

  /** Returns the number of blocks that hold the indexes {@code [from, to)}. */
  public static int blockCount(int from, int to) {
    return ((to - 1) >> SHIFT) - (from >> SHIFT) + 1;
  }

  /**
   * Takes one step of {@link #blockOf}, without a branch. Returns {@code block + half} if the value
   * lies there or later, and otherwise {@code block}.
   */
  public int bisect(long value, int block, int half) {
    return block + (half & (int) ((base(block + half) - value) >> 63));
  }

  /**
   * Loads a block into the processor's cache. The result only keeps the reads from being optimized
   * away.
   */
  public long prefetch(int block) {
    return bytes.getLong(offset(block)) + bytes.getLong(offset(block + 1) - Long.BYTES);
  }

  /**
   * Searches the indexes {@code [from, to)} of one block for a value, which must not be less than
   * the block's base. Returns the index of its first occurrence in the high 32 bits and its payload
   * in the low 32, or {@link #ABSENT}.
   *
   * <p>Its steps are public too, so that a caller can take each for many values in turn.
   */
  public long find(long value, int block, int from, int to) {
    long distance = distance(value, block);
    if (distance < 0) {
      return ABSENT;
    }
    long layout = layout(block);
    int run = run(distance, block, layout, from, to);
    if (lengthOf(run) == 0) {
      return ABSENT;
    }
    while (excess(run, layout) > 0) {
      run = halve(distance, layout, run);
    }
    return match(distance, block, layout, run);
  }

  /** Returns a value less a block's base, or -1 if it is past the block's last value. */
  public long distance(long value, int block) {
    return (value - base(block)) | ((base(block + 1) - value) >> 63);
  }

  /**
   * Returns the <em>run</em> of a block's values that have the same high bits as a distance and an
   * index in {@code [from, to)}, packed for {@link #placeOf} and {@link #lengthOf}.
   */
  public int run(long distance, int block, long layout, int from, int to) {
    long highs = highsOffset(layout);
    int high = (int) (distance >>> low(layout));
    int zero = select(highs, -1, high);
    int place = zero - high;
    // The values with these high bits are the ones that follow that zero.
    int end = Math.min(place + ones(8 * highs + zero + 1), Math.min(BLOCK, to - (block << SHIFT)));
    int start = Math.max(place, from - (block << SHIFT));
    return (Math.max(0, end - start) << 8) | start;
  }

  /** Returns the place in its block at which a run starts. */
  public static int placeOf(int run) {
    return run & 0xFF;
  }

  public static int lengthOf(int run) {
    return run >> 8;
  }

  /**
   * Returns a number that is positive if a run has too many records for {@link #match} to read at
   * once.
   */
  public int excess(int run, long layout) {
    // A single record has none, however wide a corrupt file makes it, so halving always ends.
    return Math.min(
        lengthOf(run) - 1, lengthOf(run) * (low(layout) + payloadWidth) - Bytes.MAX_FIELD_BITS);
  }

  /** Returns the half of a run that may hold a distance, without a branch. */
  public int halve(long distance, long layout, int run) {
    int half = lengthOf(run) >>> 1;
    long mask = (1L << low(layout)) - 1;
    long last = bytes.window(recordBit(layout, placeOf(run) + half - 1)) & mask;
    return run - (half << 8) + (half & (int) ((last - (distance & mask)) >> 63));
  }

  /**
   * Completes {@link #find} by searching the low bits of a run that is not empty and has no {@link
   * #excess}.
   */
  public long match(long distance, int block, long layout, int run) {
    int place = placeOf(run);
    int width = low(layout) + payloadWidth;
    long mask = (1L << low(layout)) - 1;
    long wanted = distance & mask;
    long records = bytes.window(recordBit(layout, place));
    int skipped = Select.firstEqualField(records, width, mask, wanted);
    long record = (records >>> (skipped * width)) & ((1L << width) - 1);
    long found = ((long) ((block << SHIFT) + place + skipped) << 32) | (record >>> low(layout));
    // The second operand is ABSENT unless that record is in the run and has the low bits.
    return found | ((-((record & mask) ^ wanted) | (lengthOf(run) - 1 - skipped)) >> 63);
  }

  /** Returns the index in a result of {@link #find}, or -1 for {@link #ABSENT}. */
  public static int indexOf(long found) {
    return (int) (found >> 32);
  }

  /** Returns the length of the run of ones that starts at this bit. */
  private int ones(long bit) {
    int run = Long.numberOfTrailingZeros(~bytes.window(bit));
    return run < Bytes.MAX_FIELD_BITS
        ? run
        : run + Long.numberOfTrailingZeros(~bytes.window(bit + run));
  }
}
