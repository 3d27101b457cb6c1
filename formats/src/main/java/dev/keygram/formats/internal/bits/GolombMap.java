package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * Maps hashes to small symbols by storing Golomb-coded gaps between sorted keys, after McIlroy's
 * {@code spell}. A key is a hash reduced to a range of R numbers. With E entries, an absent hash is
 * found with probability E/R, and a key takes about {@code 1.5 + log2(R/E)} bits. It is immutable.
 *
 * <p>The range is cut into buckets of {@code span} keys that hold about ten entries each, so a
 * lookup decodes about five. With {@link Hashing#reduce}, hash h belongs to bucket {@code reduce(h,
 * buckets)}, at position {@code reduce(rotateLeft(h, 32), span)}.
 *
 * <pre>
 * stream  u64 buckets, u64 span, u64 remainder width k; then for each entry, in key order:
 *         g / 2^k zero bits, a one bit, g mod 2^k in k bits, the codeword of its symbol
 * index   {@link Offsets}: the bit of the stream at which each bucket starts, then the end
 * code    the {@link Huffman} length table of the symbols
 * </pre>
 *
 * <p>The gap g is the entry's position minus that of the previous entry in its bucket, or the
 * position itself for the first entry. The index counts bits from the start of the stream,
 * including its header, so the first bucket starts at bit 192.
 */
public final class GolombMap {
  /** What {@link #get} returns for a hash that it does not find. */
  public static final int ABSENT = -1;

  /** The lowest supported false-positive rate. Below it, a gap's code might not fit in one read. */
  public static final double MIN_RATE = 1e-8;

  private static final int BUCKET_ENTRIES = 10;
  private static final long HEADER_BITS = 3L * Long.SIZE;

  /** The three stored parts. */
  public record Parts(Bytes stream, Bytes index, Bytes code) {}

  /** The range {@code [0, buckets * span)} of the keys that hashes are reduced to. */
  public record KeySpace(long buckets, long span) {
    /** Returns the space in which this many entries give this false-positive rate. */
    public static KeySpace of(long entries, double rate) {
      long buckets = Math.max(1, (entries + BUCKET_ENTRIES - 1) / BUCKET_ENTRIES);
      // Entries may share a key, so E entries occupy a fraction 1 - exp(-E/R) of the R keys. Solve
      // for the R at which that fraction is the rate.
      double keys = entries / -Math.log1p(-rate);
      return new KeySpace(buckets, Math.max(1, Math.round(keys / buckets)));
    }

    public long key(long hash) {
      return bucketOf(hash, buckets) * span + placeOf(hash, span);
    }
  }

  private final Bytes stream;
  private final Offsets index;
  private final Huffman code;
  private final long buckets;
  private final long span;
  private final int remainderWidth;

  public GolombMap(Parts parts) {
    stream = parts.stream();
    index = new Offsets(parts.index());
    code = new Huffman(parts.code());
    buckets = stream.getLong(0);
    span = stream.getLong(8);
    remainderWidth = (int) stream.getLong(16);
    checkArgument(
        buckets > 0 && remainderWidth >= 0 && remainderWidth < Bytes.MAX_FIELD_BITS,
        "a Golomb code's header is out of range");
    checkArgument(
        index.get(0) == HEADER_BITS
            && index.ascendsThrough(buckets)
            && index.get(buckets) <= (code.isEmpty() ? HEADER_BITS : Byte.SIZE * stream.length()),
        "a Golomb code's buckets do not lie in order in its stream");
  }

  private static long bucketOf(long hash, long buckets) {
    return Hashing.reduce(hash, buckets);
  }

  private static long placeOf(long hash, long span) {
    return Hashing.reduce(Long.rotateLeft(hash, 32), span);
  }

  /** Encodes the first {@code count} keys, which must ascend strictly, with a symbol for each. */
  public static Parts encode(KeySpace space, long[] keys, int[] symbols, int count) {
    long[] frequencies = Huffman.frequencies(symbols, count);
    Huffman code = Huffman.fit(frequencies);

    // The best Golomb parameter is ln 2 times the mean gap. Try the power of two on each side.
    double meanGap = (double) space.span() * space.buckets() / Math.max(1, count);
    int below = Math.max(0, Bytes.widthOf((long) (meanGap * Math.log(2))) - 1);
    boolean belowFits = (space.span() >>> below) + 1 + below <= Bytes.MAX_FIELD_BITS;
    int width =
        belowFits && gapBits(space, keys, count, below) <= gapBits(space, keys, count, below + 1)
            ? below
            : below + 1;

    long bits = HEADER_BITS + gapBits(space, keys, count, width);
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      bits += frequencies[symbol] * code.length(symbol);
    }
    Bytes stream = Bytes.allocateBits(bits);
    stream.putLong(0, space.buckets());
    stream.putLong(8, space.span());
    stream.putLong(16, width);
    long[] starts = new long[Math.toIntExact(space.buckets() + 1)];
    long bit = HEADER_BITS;
    int i = 0;
    for (int bucket = 0; bucket < starts.length; bucket++) {
      starts[bucket] = bit;
      for (; i < count && keys[i] < (bucket + 1L) * space.span(); i++) {
        long gap = gap(space, keys, i);
        bit += gap >>> width;
        stream.putBits(bit, width + 1, (gap << 1) | 1);
        bit += width + 1;
        stream.putBits(bit, code.length(symbols[i]), code.code(symbols[i]));
        bit += code.length(symbols[i]);
      }
    }
    return new Parts(stream, Offsets.encode(starts), code.toBytes());
  }

  private static long gap(KeySpace space, long[] keys, int i) {
    return Math.min(keys[i] % space.span(), keys[i] - (i == 0 ? 0 : keys[i - 1]));
  }

  private static long gapBits(KeySpace space, long[] keys, int count, int width) {
    long bits = 0;
    for (int i = 0; i < count; i++) {
      bits += (gap(space, keys, i) >>> width) + 1 + width;
    }
    return bits;
  }

  /** Returns the symbol stored for a hash, or {@link #ABSENT}. */
  public int get(long hash) {
    long bucket = bucketOf(hash, buckets);
    long remaining = placeOf(hash, span);
    long end = index.get(bucket + 1);
    int width = remainderWidth;
    long mask = (1L << width) - 1;
    for (long bit = index.get(bucket); bit < end; ) {
      long window = stream.window(bit);
      int quotient = Long.numberOfTrailingZeros(window);
      remaining -= ((long) quotient << width) | ((window >>> (quotient + 1)) & mask);
      int used = quotient + 1 + width;
      bit += used;
      // At the usual rates, the symbol is in the same read as the gap.
      int decoded =
          code.decode(
              used + Huffman.MAX_LENGTH <= Bytes.MAX_FIELD_BITS
                  ? window >>> used
                  : stream.window(Math.min(bit, end)));
      if (remaining <= 0) {
        return remaining == 0 ? Huffman.symbolOf(decoded) : ABSENT;
      }
      bit += Huffman.lengthOf(decoded);
    }
    return ABSENT;
  }

  /**
   * Loads the start of a hash's bucket into the processor's cache. The result only keeps the read
   * from being optimized away.
   */
  public long prefetch(long hash) {
    return stream.window(index.get(bucketOf(hash, buckets)));
  }
}
