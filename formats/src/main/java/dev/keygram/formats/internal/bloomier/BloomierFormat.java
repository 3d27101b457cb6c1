package dev.keygram.formats.internal.bloomier;

import com.google.common.math.DoubleMath;
import dev.keygram.formats.internal.backoff.EntrySymbols;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.NgramHashes;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.bits.FuseMap;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.NgramTrie;
import java.math.RoundingMode;

/**
 * After Talbot and Brants (2008): each order is a {@link FuseMap} from an n-gram's hash to its
 * quantized values. A cell is wider than those by {@code log2(1 / rate)} bits, rounded up. An
 * absent n-gram reads a random number, and is found only if that is within the rate's share of all
 * numbers.
 *
 * <pre>
 * n-gram cells   the map, of {@link EntrySymbols}
 * n-gram levels  the two codebooks
 * </pre>
 */
public final class BloomierFormat implements Format {
  private static final double DEFAULT_RATE = 1.0 / (1 << 12);
  private static final String CELLS = "cells";

  /** Keeps the found share close to the rate even if there is only one symbol. */
  private static final int MIN_SYMBOL_BITS = 4;

  @Override
  public String name() {
    return "bloomier";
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
    int checkBits = DoubleMath.log2(1 / options.falsePositiveRate(), RoundingMode.CEILING);
    return NgramHashes.write(
        new QuantizedTable(table, options.quantization().weightedByProbability()),
        file,
        (n, level, hashes, symbols) -> {
          int[] values = symbols.of(level);
          int width = Math.max(MIN_SYMBOL_BITS, symbols.width(level.isTop())) + checkBits;
          file.addSection(n, CELLS, FuseMap.encode(hashes, i -> values[i], width));
        });
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    double rate = Double.parseDouble(file.property(FormatOption.FALSE_POSITIVE_RATE.key()));
    return new BloomierIndex(
        new FuseMap(file.section(n, CELLS)),
        rate,
        new EntrySymbols(ValueCodes.read(file, n, false)));
  }
}
