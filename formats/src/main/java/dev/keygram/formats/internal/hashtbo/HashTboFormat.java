package dev.keygram.formats.internal.hashtbo;

import dev.keygram.formats.internal.backoff.EntrySymbols;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.NgramHashes;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.bits.BlockedBloomFilter;
import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.Sorting;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import java.util.Arrays;

/**
 * HashTBO (Church, Hart and Gao 2007): each order is a {@link GolombMap} from an n-gram's hash to
 * its quantized values. It keeps no keys, so an absent n-gram is sometimes found. At 1 in 20,000,
 * an n-gram takes about 16 bits for its hash, 4 for its values and 1.4 for the side table.
 *
 * <pre>
 * n-gram stream, offsets, Huffman code  the map, of {@link EntrySymbols}
 * n-gram filter                         optionally, a {@link BlockedBloomFilter} that spares most misses the
 *                                       scan. The two rates multiply
 * n-gram levels                         the two codebooks, weighted by usage
 * </pre>
 *
 * <p>When stored n-grams share a key, the one whose words are likelier, from the first on, keeps
 * its values, and the others read those. The property {@code collisions} counts the others.
 */
public final class HashTboFormat implements Format {
  private static final double DEFAULT_RATE = 1 / 20_000.0;
  private static final String FILTER = "filter";

  @Override
  public String name() {
    return "hashtbo";
  }

  @Override
  public FormatOptions defaults() {
    return FormatOptions.QUANTIZED
        .with(FormatOption.FALSE_POSITIVE_RATE, DEFAULT_RATE)
        .with(FormatOption.FILTER_BITS, 0);
  }

  @Override
  public void check(FormatOptions options) {
    EntrySymbols.check(this, options);
  }

  @Override
  public NgramTrie write(NgramTrie original, FormatOptions options, ModelFile file) {
    long[] collisions = {0};
    NgramTrie table =
        NgramHashes.write(
            new QuantizedTable(original, options.quantization().weightedByProbability()),
            file,
            (n, level, hashes, symbols) -> {
              double rate = options.falsePositiveRate();
              if (options.filterBits() > 0) {
                file.addSection(n, FILTER, BlockedBloomFilter.encode(hashes, options.filterBits()));

                rate =
                    Math.min(
                        rate / new BlockedBloomFilter(file.section(n, FILTER)).falsePositiveRate(),
                        0.5);
              }
              collisions[0] += write(level, n, hashes, symbols, rate, file);
            });
    file.setProperty("collisions", collisions[0]);
    return table;
  }

  /** Writes one order, and returns how many of its entries lost their key to another. */
  private static int write(
      Level level, int n, long[] hashes, EntrySymbols codes, double rate, ModelFile file) {
    GolombMap.KeySpace space = GolombMap.KeySpace.of(level.size(), rate);
    long[] keys = Arrays.stream(hashes).map(space::key).toArray();
    int[] entries = Sorting.sortWithIndexes(keys);
    int[] symbols = new int[keys.length];
    int count = 0;
    for (int i = 0; i < keys.length; ) {
      long key = keys[i];
      int winner = entries[i];
      boolean hasChildren = false;
      for (; i < keys.length && keys[i] == key; i++) {
        winner = level.isBlank(winner) ? entries[i] : winner;
        hasChildren |= level.hasChildren(entries[i]);
      }
      keys[count] = key;
      symbols[count++] = codes.of(level, winner, hasChildren);
    }
    GolombMap.Parts parts = GolombMap.encode(space, keys, symbols, count);
    file.addSection(n, "stream", parts.stream());
    file.addSection(n, "offsets", parts.index());
    file.addSection(n, "Huffman code", parts.code());

    return keys.length - count;
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    GolombMap.Parts parts =
        new GolombMap.Parts(
            file.section(n, "stream"), file.section(n, "offsets"), file.section(n, "Huffman code"));
    return new HashTboIndex(
        new GolombMap(parts),
        file.hasSection(n, FILTER) ? new BlockedBloomFilter(file.section(n, FILTER)) : null,
        new EntrySymbols(ValueCodes.read(file, n, false)));
  }
}
