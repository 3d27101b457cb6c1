package dev.keygram.formats.internal.bloom;

import dev.keygram.formats.internal.backoff.EntrySymbols;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.backoff.NgramHashes;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.bits.BloomMap;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.NgramTrie;
import java.util.function.IntBinaryOperator;

/**
 * After Talbot and Osborne (2007): each order is a {@link BloomMap} from an n-gram's hash to its
 * quantized values. A stored n-gram is never missed, but an absent one is sometimes found, and a
 * stored one sometimes reads other values.
 *
 * <pre>
 * n-gram bits, Huffman code  the map, of {@link EntrySymbols}
 * n-gram levels              the two codebooks
 * </pre>
 */
public final class BloomFormat implements Format {
  private static final double DEFAULT_RATE = 1.0 / (1 << 14);
  private static final String BITS = "bits";
  private static final String CODE = "Huffman code";

  @Override
  public String name() {
    return "bloom";
  }

  @Override
  public FormatOptions defaults() {
    return FormatOptions.QUANTIZED.with(FormatOption.FALSE_POSITIVE_RATE, DEFAULT_RATE);
  }

  @Override
  public void check(FormatOptions options) {
    EntrySymbols.check(this, options);
  }

  @Override
  public NgramTrie write(NgramTrie table, FormatOptions options, ModelFile file) {
    return NgramHashes.write(
        new QuantizedTable(table, options.quantization().weightedByProbability()),
        file,
        (n, level, hashes, symbols) -> {
          BloomMap.Parts parts =
              BloomMap.encode(hashes, symbols.of(level), options.falsePositiveRate());
          file.addSection(n, BITS, parts.bits());
          file.addSection(n, CODE, parts.code());
        });
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    BloomMap map = new BloomMap(new BloomMap.Parts(file.section(n, BITS), file.section(n, CODE)));
    EntrySymbols symbols = new EntrySymbols(ValueCodes.read(file, n, false));
    IntBinaryOperator tie = symbols::merge;
    return new OrderIndex() {
      @Override
      public float find(long context, int word, float estimate, LookupResult result) {
        long hash = NgramHashes.of(context, word);
        return symbols.answer(hash, map.get(hash, tie), result);
      }

      @Override
      public void findAll(LookupBatch lookups) {
        long read = 0;
        for (int i = 0; i < lookups.count(); i++) {
          read += map.prefetch(NgramHashes.of(lookups.context(i), lookups.word(i)));
        }
        lookups.consume(read);
        for (int i = 0; i < lookups.count(); i++) {
          lookups.answer(i, find(lookups.context(i), lookups.word(i), 0, lookups));
        }
      }
    };
  }
}
