package dev.keygram.formats.internal.bloom;

import dev.keygram.formats.internal.backoff.EntrySymbols;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.NgramHashes;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.NgramTrie;

/**
 * The format {@code bloom}, after Talbot and Osborne (2007). Each order above the unigrams is a
 * {@link BloomMap} from an n-gram's hash to its quantized values. A stored n-gram is never missed,
 * but an absent one is sometimes found, and a stored one sometimes reads the wrong values.
 *
 * <p>{@link Format} specifies the notation, the shared sections and the scoring rule. {@link
 * NgramHashes} specifies an n-gram's hash, its symbol and its node.
 *
 * <p>This is version 2 of the format. {@link BinaryBloomMap} specifies and reads version 1.
 *
 * <h2>Sections</h2>
 *
 * <p>Besides its two codebooks, each order from 2 up has these sections:
 *
 * <pre>{@code
 * "n-gram bits"          u64 S (starts), u64 K (base probes), then u64 words to the end
 * "n-gram Huffman code"  the length table of the symbols, which fills the section
 * }</pre>
 *
 * <h2>The tree</h2>
 *
 * <p>{@link dev.keygram.formats.internal.bits.Huffman} specifies length tables. Only the lengths
 * matter here. Sort the used symbols by length and then by symbol, and call a symbol's place in
 * that list its <em>rank</em>. The length of a set of symbols is {@code len(set) = 24 - width(x -
 * 1)}, where x is the sum of 2 to the power {@code 24 - length} over the set.
 *
 * <p>A vertex covers C consecutive ranks and has {@code min(C, 64)} <em>slots</em>. The root covers
 * them all. Vertices are numbered from 0, each before its children and the children in order.
 *
 * <ul>
 *   <li>If C is at most 64, each slot is the <em>leaf</em> of one rank, in order.
 *   <li>Otherwise let Z be the least power of 64 with {@code 64 * Z >= C}. The last {@code (C + Z -
 *       66) / (Z - 1)} slots are children. The slots before them are the leaves of the first ranks,
 *       and each child covers the next Z ranks, or those that are left.
 * </ul>
 *
 * <p>Each slot has a number of <em>probes</em>. With D as the sum of the probes of the slots that
 * lead to its vertex, which is 0 at the root:
 *
 * <pre>{@code
 * leaf   max(1, K + min(len(leaf), len(vertex) + width(slots - 1) + 2) - D)
 * child  max(1, min(3, K / 4) + len(child) - D)
 * }</pre>
 *
 * <h2>Lookup</h2>
 *
 * <p>For a hash h, slot s of vertex number v <em>passes</em> if bit {@code (s + r) % 64} of word i
 * is 1 for each j from 0 to its probes less 1, where:
 *
 * <pre>{@code
 * i = (((h >> 32) * S) >> 32) + D + j
 * r = ((mix(h + (v + 1) * G) | 1) * G to the power (j + 1)) >> 58
 * }</pre>
 *
 * <ol>
 *   <li>Search the tree from the root, entering each child whose slot passes. <em>Accept</em> the
 *       symbol of each leaf that passes.
 *   <li>If no symbol was accepted, the n-gram is absent. Otherwise it has the probability and the
 *       back-off weight of the accepted symbol of lowest rank that is not a blank, or of the last
 *       if all are blanks. It has children if any accepted symbol does.
 * </ol>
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
  public int version() {
    return 2;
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
    Bytes bits = file.section(n, BITS);
    Bytes code = file.section(n, CODE);
    return new BloomIndex(
        file.formatVersion() < 2
            ? new BinaryBloomMap(bits, code)
            : new BloomMap(new BloomMap.Parts(bits, code)),
        new EntrySymbols(ValueCodes.read(file, n, false)));
  }
}
