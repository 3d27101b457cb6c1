package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.spi.Setting;
import java.util.stream.IntStream;

/**
 * Converts the entries of one order to and from <em>symbols</em>, the small integers that the
 * hashed formats store under an n-gram's hash. A symbol is the entry's {@link ValueCodes code} for
 * its probability and back-off weight, with one bit above it that is 1 if the entry has children.
 * It is immutable.
 */
public final class EntrySymbols {
  private static final int MAX_BITS = 8;

  private final ValueCodes codes;

  public EntrySymbols(ValueCodes codes) {
    this.codes = codes;
  }

  /**
   * Refuses more than 8 bits for each value. Huffman coding keeps a table with an element for every
   * possible symbol, and wider values would make it too large.
   */
  public static void check(Format format, FormatOptions options) {
    Setting.BITS.check(
        options.bits() <= MAX_BITS, "must be from 1 to %s for %s", MAX_BITS, format.name());
  }

  /** Returns the bits in a symbol. The highest order, {@code top}, needs no has-children bit. */
  public int width(boolean top) {
    return codes.width() + (top ? 0 : 1);
  }

  /** Returns the symbol of one entry. */
  public int of(Level level, int index, boolean hasChildren) {
    return (int) codes.encode(level, index) | (hasChildren ? 1 << codes.width() : 0);
  }

  /** Returns the symbol of each entry of a level, by index. */
  public int[] of(Level level) {
    return IntStream.range(0, level.size()).map(i -> of(level, i, level.hasChildren(i))).toArray();
  }

  /**
   * Returns the one symbol to use for two entries whose hashes collide. It has the values of the
   * first, or of the second if the first is a blank. It has children if either does, so that no
   * longer n-gram becomes unreachable.
   */
  public int merge(int first, int second) {
    return (Float.isNaN(codes.stored(first)) ? second : first)
        | ((first | second) & (1 << codes.width()));
  }

  /**
   * Completes a lookup as {@link OrderIndex#find} specifies, by putting the entry's node and
   * back-off weight in {@code result}.
   *
   * @param symbol what the map holds for the hash, or a negative number if it holds nothing
   * @return the log10 probability, or NaN if the n-gram is absent or blank
   */
  public float decode(long hash, int symbol, LookupResult result) {
    if (symbol < 0) {
      return Float.NaN;
    }
    // Without the has-children bit, the mask is all ones, which turns the node into NO_NODE.
    result.set(
        NgramHashes.nodeOf(hash) | (((symbol >>> codes.width()) & 1) - 1), codes.backoff(symbol));
    return codes.stored(symbol);
  }
}
