package dev.keygram.formats.internal.bloom;

import dev.keygram.formats.internal.bits.BloomMap;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.engine.Format;
import dev.keygram.formats.internal.engine.FormatOptions;
import dev.keygram.formats.internal.engine.Lookups;
import dev.keygram.formats.internal.engine.Match;
import dev.keygram.formats.internal.engine.NgramHashes;
import dev.keygram.formats.internal.engine.OrderIndex;
import dev.keygram.formats.internal.engine.Setting;
import dev.keygram.formats.internal.engine.Symbols;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.NgramTable;
import java.util.function.IntBinaryOperator;

/**
 * After Talbot and Osborne (2007): each order is a {@link BloomMap} from an n-gram's hash to its
 * quantized values. A stored n-gram is never missed, but an absent one is sometimes found, and a
 * stored one sometimes reads other values.
 *
 * <pre>
 * n-gram bits, Huffman code  the map, of {@link Symbols}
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
    return FormatOptions.QUANTIZED.with(Setting.FALSE_POSITIVE_RATE, DEFAULT_RATE);
  }

  @Override
  public void check(FormatOptions options) {
    Symbols.check(this, options);
  }

  @Override
  public NgramTable write(NgramTable table, FormatOptions options, ModelFile file) {
    return NgramHashes.write(
        new QuantizedTable(table, options.rounding().byUsage()),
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
    Symbols symbols = new Symbols(ValueCodes.read(file, n, false));
    IntBinaryOperator tie = symbols::merge;
    return new OrderIndex() {
      @Override
      public float find(long context, int word, float estimate, Match match) {
        long hash = NgramHashes.of(context, word);
        return symbols.answer(hash, map.get(hash, tie), match);
      }

      @Override
      public void findAll(Lookups lookups) {
        long read = 0;
        for (int i = 0; i < lookups.count(); i++) {
          read += map.touch(NgramHashes.of(lookups.context(i), lookups.word(i)));
        }
        lookups.consume(read);
        for (int i = 0; i < lookups.count(); i++) {
          lookups.answer(i, find(lookups.context(i), lookups.word(i), 0, lookups));
        }
      }
    };
  }
}
