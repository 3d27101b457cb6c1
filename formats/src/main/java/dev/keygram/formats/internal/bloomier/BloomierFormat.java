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
 * The format {@code bloomier}, after Talbot and Brants (2008). Each order above the unigrams is a
 * {@link FuseMap} from an n-gram's hash to its quantized values. A cell is wider than a symbol by
 * {@code log2(1 / rate)} bits, rounded up, where rate is the false-positive rate and a symbol
 * counts as at least 4 bits. A stored n-gram reads its symbol, which is a small number. An absent
 * one reads a random number, which is rarely small enough to pass for a symbol.
 *
 * <p>{@link Format} specifies the notation, the shared sections and the scoring rule. {@link
 * NgramHashes} specifies an n-gram's hash, its symbol and its node.
 *
 * <h2>Sections</h2>
 *
 * <p>Besides its two codebooks, each order from 2 up has one section:
 *
 * <pre>{@code
 * "n-gram cells"  u64  multiplier, which is odd
 *                 u32  S, the number of cells in a segment, a power of two
 *                 u32  F, the number of cells that the first probe can select, a multiple of S
 *                 u64  W, the width of a cell in bits
 *                 F + 2 * S cells; cell(i) is the W-bit field at bit 192 + i * W
 * }</pre>
 *
 * <p>A reader also needs the property {@code false-positive-rate}, a decimal number that is parsed
 * as a 64-bit float.
 *
 * <h2>Lookup</h2>
 *
 * <p>For an n-gram with hash h, compute:
 *
 * <pre>{@code
 * key   = h * multiplier
 * i0    = ((key >> 32) * F) >> 32
 * i1    = (i0 + S) ^ (key & (S - 1))
 * i2    = (i0 + 2 * S) ^ ((key >> 18) & (S - 1))
 * value = cell(i0) ^ cell(i1) ^ cell(i2) ^ ((key * G) >> (64 - W))
 * }</pre>
 *
 * <p>Let limit be the rate times 2 to the power W, rounded to the nearest integer with halves going
 * up. If {@code value < limit}, the n-gram is found and {@code value} is its symbol. Otherwise it
 * is absent. After a false positive, the symbol may have extra high bits, or codes past the end of
 * a codebook.
 */
public final class BloomierFormat implements Format {
  private static final double DEFAULT_RATE = 1.0 / (1 << 12);
  private static final String CELLS = "cells";

  /**
   * The least number of bits reserved for a symbol. With fewer, rounding the limit to an integer
   * would move the actual false-positive rate far from the requested one.
   */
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
