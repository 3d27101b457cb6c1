package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/**
 * A Bloomier filter built as a binary fuse filter (Graf and Lemire 2022). The value of a hash is
 * the exclusive or of three cells in consecutive segments and of a mask derived from the hash. A
 * hash that was not stored gets a random value. A large map takes 1.125 cells per entry. It is
 * immutable.
 *
 * <pre>
 * u64 odd multiplier that turns a hash into a key
 * u32 cells in a segment
 * u32 cells that the first probe can select, which are all but the last two segments
 * u64 bits in a cell
 * the cells, bit-packed
 * </pre>
 *
 * <p>{@link dev.keygram.formats.internal.bloomier.BloomierFormat} specifies the lookup.
 */
public final class FuseMap {
  private static final long HEADER_BITS = 3L * Long.SIZE;
  private static final int MAX_SEGMENT_SHIFT = 18;

  private final Bytes bytes;
  private final long multiplier;
  private final int segment;
  private final int firstCells;
  private final int width;

  public FuseMap(Bytes bytes) {
    this.bytes = bytes;
    multiplier = bytes.getLong(0);
    segment = bytes.getInt(8);
    firstCells = bytes.getInt(12);
    width = bytes.getInt(16);
    checkArgument(
        segment > 0
            && Integer.bitCount(segment) == 1
            && firstCells > 0
            && firstCells % segment == 0
            && width >= 0
            && width <= Bytes.MAX_FIELD_BITS
            && HEADER_BITS + (firstCells + 2L * segment) * width <= Byte.SIZE * bytes.length(),
        "a filter's header does not match its cells");
  }

  /**
   * Builds a map from well-mixed hashes to values of {@code width} bits. If a hash occurs more than
   * once, it gets its first value. A failed construction is retried with another multiplier, and
   * eventually with more cells.
   */
  public static Bytes encode(long[] hashes, IntToLongFunction values, int width) {
    double log = StrictMath.log(Math.max(2, hashes.length));
    int segment = 1 << Math.min(MAX_SEGMENT_SHIFT, (int) (log / StrictMath.log(3.33) + 2.25));
    double cells = hashes.length * Math.max(1.125, 0.875 + 0.25 * StrictMath.log(1e6) / log);
    long segments = Math.max(3, (long) Math.ceil(cells / segment));
    for (int attempt = 0; ; attempt++) {
      int size = Math.toIntExact((segments + attempt / 4) * segment);
      Bytes bytes = Bytes.allocateBits(HEADER_BITS + (long) size * width);
      bytes.putLong(0, Hashing.mix(attempt) | 1);
      bytes.putInt(8, segment);
      bytes.putInt(12, size - 2 * segment);
      bytes.putLong(16, width);
      if (new FuseMap(bytes).fill(hashes, values, size)) {
        return bytes;
      }
    }
  }

  /**
   * Assigns the cells by peeling: it repeatedly removes an entry that is the only user of some
   * cell, and then sets those cells in the reverse order. Returns false, having written nothing, if
   * some entries cannot be removed.
   */
  private boolean fill(long[] hashes, IntToLongFunction values, int size) {
    // The first cell grows with the key, so sorting the keys makes the memory accesses local.
    long[] keys = Arrays.stream(hashes).map(hash -> hash * multiplier).toArray();
    int[] sources = Sorting.sortWithIndexes(keys);
    // For each cell: how many entries use it, and the exclusive or of their indexes.
    int[] counts = new int[size];
    int[] sums = new int[size];
    int entries = 0;
    for (int i = 0; i < keys.length; i++) {
      if (i == 0 || keys[i] != keys[i - 1]) {
        entries++;
        for (int probe = 0; probe < 3; probe++) {
          counts[cell(keys[i], probe)]++;
          sums[cell(keys[i], probe)] ^= i;
        }
      }
    }
    IntArrayList peeled = new IntArrayList(entries);
    IntArrayList lone = new IntArrayList();
    for (int start = 0; start < size; start++) {
      for (lone.push(start); !lone.isEmpty(); ) {
        int own = lone.popInt();
        if (counts[own] != 1) {
          continue;
        }
        peeled.add(own);
        int entry = sums[own];
        for (int probe = 0; probe < 3; probe++) {
          int cell = cell(keys[entry], probe);
          sums[cell] ^= cell == own ? 0 : entry;
          if (--counts[cell] == 1) {
            lone.push(cell);
          }
        }
      }
    }
    for (int i = peeled.size() - 1; i >= 0 && peeled.size() == entries; i--) {
      int source = sources[sums[peeled.getInt(i)]];
      bytes.putBits(
          HEADER_BITS + (long) peeled.getInt(i) * width,
          width,
          values.applyAsLong(source) ^ get(hashes[source]));
    }
    return peeled.size() == entries;
  }

  private int cell(long key, int probe) {
    int first = Hashing.reduceHigh(key, firstCells);
    return probe == 0
        ? first
        : (first + probe * segment)
            ^ ((int) (key >>> (MAX_SEGMENT_SHIFT * (probe - 1))) & (segment - 1));
  }

  private long read(long key, int probe) {
    return bytes.window(HEADER_BITS + (long) cell(key, probe) * width);
  }

  /** Returns the value stored for a hash, or a random value if the hash was not stored. */
  public long get(long hash) {
    long key = hash * multiplier;
    return (read(key, 0) ^ read(key, 1) ^ read(key, 2) ^ ((key * Hashing.GOLDEN) >>> -width))
        & ((1L << width) - 1);
  }

  public int width() {
    return width;
  }
}
