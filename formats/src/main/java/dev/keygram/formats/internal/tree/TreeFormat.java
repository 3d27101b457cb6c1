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
 * One sorted array for each order. A node holds a word, its quantized values and the end of its
 * block of children, and a lookup is a binary search in that block.
 *
 * <pre>
 * 1-gram boundaries  u32 for each word, and one more: where its bigrams start
 * n-gram nodes       bit-packed: word id, {@link ValueCodes code}, and below the top order the low
 *                    bits of the end of its children
 * n-gram boundaries  below the top order, the {@link HighBits side table} for the rest of that end
 * n-gram levels      the two codebooks
 * </pre>
 *
 * <p>Ids are as wide as the vocabulary needs. With 17-bit ids and 4-bit values, a bigram takes 41
 * bits in ZipTBO and 33 in the others, and a trigram takes 21.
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

  /** ZipTBO (Church, Hart and Gao 2007), whose nodes keep 16 bits of a boundary. */
  public static Format zipTbo() {
    return new TreeFormat("ziptbo", 16, false, FormatOptions.QUANTIZED);
  }

  /** Whittaker and Raj's (2001) tree of absolute values, whose nodes keep 8 bits of a boundary. */
  public static Format absolute() {
    return new TreeFormat(
        "wr-abs",
        WHITTAKER_RAJ_LOW_BITS,
        false,
        FormatOptions.QUANTIZED.with(FormatOption.DROP_REDUNDANT, 0));
  }

  /** Their tree of {@link Differences}. */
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
