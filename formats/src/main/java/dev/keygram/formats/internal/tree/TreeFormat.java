package dev.keygram.formats.internal.tree;

import dev.keygram.formats.internal.backoff.BackoffScorer;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.Differences;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.NgramTrie;

/**
 * The formats {@code ziptbo}, {@code wr-abs} and {@code wr-diff}, which store a trie as one sorted
 * array of records for each order. A record holds an entry's last word, its quantized values and
 * the end of its range of children. A lookup is a binary search in such a range.
 *
 * <p>{@link Format} specifies the notation, the shared sections, the decoding of differences and
 * the scoring rule. The three formats differ in two parameters, which follow from the format's name
 * and are not stored:
 *
 * <pre>{@code
 * format   L (boundary bits in a record)  probability levels of orders 2 and above
 * ziptbo   16                             probabilities
 * wr-abs    8                             probabilities
 * wr-diff   8                             differences from the estimate
 * }</pre>
 *
 * <h2>Sections</h2>
 *
 * <p>The entries of an order are sorted by their word ids, from the first word on. The children of
 * an entry therefore occupy a range of indexes in the next order, and the end of that range is the
 * entry's <em>boundary</em>. Let {@code W = width(V - 1)}.
 *
 * <pre>{@code
 * "1-gram boundaries"  V + 1 numbers of type u32. The bigrams that start with word id c are
 *                      the range [number c, number c + 1). Absent if N is 1
 *
 * for each order from 2 to N, besides its two codebooks:
 * "n-gram nodes"       one record for each entry, bit-packed:
 *                      W bits  id of the last word
 *                      P bits  probability code
 *                      B bits  back-off code
 *                      L bits  low bits of the boundary; left out at order N
 *
 * for each order from 2 to N - 1:
 * "n-gram boundaries"  an array of u32 that fills the section and may be empty. Number j is the
 *                      index of the first entry whose boundary is at least (j + 1) << L
 * }</pre>
 *
 * <p>The boundary of entry i is {@code (high << L) | low}, where {@code low} comes from its record
 * and {@code high} is how many numbers in "n-gram boundaries" are less than or equal to i. Its
 * children are {@code [boundary(i - 1), boundary(i))}, with {@code boundary(-1) = 0}. That range is
 * its node, unless the range is empty.
 *
 * <p>With 17-bit ids and 4-bit values, a trigram model takes 21 bits per trigram, and 41 bits per
 * bigram in {@code ziptbo} or 33 in the other two.
 *
 * <h2>Lookup</h2>
 *
 * <p>To look up word id w after a context, in order n:
 *
 * <ol>
 *   <li>Get the range of the context's children. At order 2 it comes from "1-gram boundaries". At
 *       higher orders it is the context's node.
 *   <li>Search the range for the record whose word id is w. The ids ascend strictly within a range.
 *       If there is none, the n-gram is absent.
 *   <li>Take the probability and the back-off weight from the codebooks. In {@code wr-diff}, decode
 *       the probability level as a difference. Below order N, compute the entry's node.
 * </ol>
 */
public final class TreeFormat implements Format {
  private static final int WHITTAKER_RAJ_LOW_BITS = 8;

  private final String name;
  private final int lowBits;
  private final boolean differences;
  private final FormatOptions defaults;

  private TreeFormat(String name, int lowBits, boolean differences, FormatOptions defaults) {
    this.name = name;
    this.lowBits = lowBits;
    this.differences = differences;
    this.defaults = defaults;
  }

  /**
   * Returns {@code ziptbo} (Church, Hart and Gao 2007), whose records keep 16 bits of a boundary.
   */
  public static Format zipTbo() {
    return new TreeFormat("ziptbo", 16, false, FormatOptions.QUANTIZED);
  }

  /** Returns {@code wr-abs} (Whittaker and Raj 2001), whose records keep 8 bits of a boundary. */
  public static Format absolute() {
    return new TreeFormat(
        "wr-abs",
        WHITTAKER_RAJ_LOW_BITS,
        false,
        FormatOptions.QUANTIZED.with(FormatOption.DROP_REDUNDANT, 0));
  }

  /**
   * Returns {@code wr-diff}, which is {@code wr-abs} with probabilities stored as {@link
   * Differences}.
   */
  public static Format differences() {
    return new TreeFormat(
        "wr-diff",
        WHITTAKER_RAJ_LOW_BITS,
        true,
        FormatOptions.QUANTIZED.with(FormatOption.DROP_REDUNDANT, 1));
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public FormatOptions defaults() {
    return defaults;
  }

  @Override
  public NgramTrie write(NgramTrie original, FormatOptions options, ModelFile file) {
    QuantizedTable quantized =
        new QuantizedTable(
            original,
            differences ? options.quantization().ofDifferences() : options.quantization());
    for (int n = 2; n <= original.order(); n++) {
      TreeIndex.write(quantized.table(), n, quantized.codes(n), lowBits, file);
    }
    return quantized.table();
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    return new TreeIndex(file, n, ValueCodes.read(file, n, differences), n == order ? 0 : lowBits);
  }

  @Override
  public BackoffScorer scorer(OrderIndex[] indexes, boolean gapless) {
    return new TreeScorer(indexes, gapless);
  }
}
