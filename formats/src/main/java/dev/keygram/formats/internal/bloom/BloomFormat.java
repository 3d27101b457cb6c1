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
 * The format {@code bloom}, after Talbot and Osborne (2007). Each order above the unigrams is a
 * {@link BloomMap} from an n-gram's hash to its quantized values. A stored n-gram is never missed,
 * but an absent one is sometimes found, and a stored one sometimes reads the wrong values.
 *
 * <p>{@link Format} specifies the notation, the shared sections and the scoring rule. {@link
 * NgramHashes} specifies an n-gram's hash, its symbol and its node.
 *
 * <h2>Sections</h2>
 *
 * <p>Besides its two codebooks, each order from 2 up has these sections:
 *
 * <pre>{@code
 * "n-gram bits"          u64 blocks, u32 R (root probes), u32 L (leaf probes), then the blocks,
 *                        of 1,024 bits each
 * "n-gram Huffman code"  the length table of the symbols, which fills the section
 * }</pre>
 *
 * <p>The table defines canonical codewords, as {@link dev.keygram.formats.internal.bits.Huffman}
 * specifies. They form a binary tree with a leaf for each used symbol: a codeword's bits, most
 * significant first, are the branches from the root to its leaf. The inner vertices are numbered
 * from 1. Follow the codewords in ascending order of <em>symbol</em>, and give each inner vertex
 * the next number when it is first visited, so the root is 1. With a single used symbol the root is
 * that symbol's leaf, and with none every n-gram is absent. Let T be twice the number of used
 * symbols.
 *
 * <h2>Lookup</h2>
 *
 * <p>All the bits of a hash h lie in one block. Probe number j <em>passes</em> if this bit of
 * "n-gram bits" is 1:
 *
 * <pre>{@code
 * block = ((h >> 32) * blocks) >> 32
 * x     = h + j * G
 * bit   = 128 + 1024 * block + (((x ^ (x >> 29)) * G) >> 54)
 * }</pre>
 *
 * <ol>
 *   <li>The n-gram is absent unless the R probes numbered from T up all pass. R is at most 4.
 *   <li>Search the tree depth first from the root, branch 0 before branch 1. From inner vertex v,
 *       follow branch b only if probe {@code 2 * v + b} passes. Both branches may pass.
 *   <li>On reaching the leaf of symbol s, accept s if the L probes numbered from {@code T + 4 + s *
 *       L} up all pass.
 *   <li>If no symbol was accepted, the n-gram is absent. Otherwise it has the probability and the
 *       back-off weight of the first accepted symbol that is not a blank, or of the last if all are
 *       blanks. It has children if any accepted symbol does.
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
        return symbols.decode(hash, map.get(hash, tie), result);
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
