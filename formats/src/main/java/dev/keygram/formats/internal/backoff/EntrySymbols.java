package dev.keygram.formats.internal.backoff;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import java.util.stream.IntStream;

/**
 * How the formats that keep no keys write an entry: as its {@link ValueCodes code}, with a bit
 * above that if it has children. It is immutable.
 */
public final class EntrySymbols {
  private static final int MAX_BITS = 8;

  private final ValueCodes codes;

  public EntrySymbols(ValueCodes codes) {
    this.codes = codes;
  }

  /** Refuses values too wide for a table of all symbols. */
  public static void check(Format format, FormatOptions options) {
    checkArgument(
        options.bits() <= MAX_BITS, "--bits must be from 1 to %s for %s", MAX_BITS, format.name());
  }

  public int width(boolean top) {
    return codes.width() + (top ? 0 : 1);
  }

  public int of(Level level, int index, boolean hasChildren) {
    return (int) codes.encode(level, index) | (hasChildren ? 1 << codes.width() : 0);
  }

  public int[] of(Level level) {
    return IntStream.range(0, level.size()).map(i -> of(level, i, level.hasChildren(i))).toArray();
  }

  /** Returns a symbol that hides neither of two entries, nor their children. */
  public int merge(int first, int second) {
    return (Float.isNaN(codes.stored(first)) ? second : first)
        | ((first | second) & (1 << codes.width()));
  }

  /** Answers a lookup that found a symbol, or a negative number for none. */
  public float answer(long hash, int symbol, LookupResult result) {
    if (symbol < 0) {
      return Float.NaN;
    }
    result.set(
        NgramHashes.nodeOf(hash) | (((symbol >>> codes.width()) & 1) - 1), codes.backoff(symbol));
    return codes.stored(symbol);
  }
}
