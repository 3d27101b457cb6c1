package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.backoff.BackoffScorer;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.EliasFano;
import dev.keygram.formats.internal.bits.Ranges;
import dev.keygram.formats.internal.bits.RankedBits;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.Differences;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.quantize.ValueCodes;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.SuffixLinks;
import dev.keygram.formats.internal.table.Suffixes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The format {@code succinct}: a trie in {@link EliasFano} sequences, after Pibiri and Venturini
 * (2017). Probabilities are stored as {@link Differences} from the backed-off estimate, in
 * codebooks that are fitted to favour frequent n-grams.
 *
 * <p>{@link Format} specifies the notation, the shared sections, the decoding of differences and
 * the scoring rule.
 *
 * <h2>The trie</h2>
 *
 * <p>The entries of an order are sorted by their word ids, from the first word on. The children of
 * a context, called <em>siblings</em>, therefore occupy a range {@code [start, end)} of indexes,
 * and an entry's <em>rank</em> is its index minus {@code start}. The node of an entry of order 2 or
 * more is the range of its children.
 *
 * <p>A bigram's <em>key</em> is the id of its last word. A longer n-gram's key is the rank of its
 * suffix, the n-gram without its first word. That is usually far smaller than a word id, and the
 * lookup in the order below has just found it. The writer adds a blank for any suffix that the
 * model lacks.
 *
 * <p>To make one ascending sequence of a whole order, each entry is stored as the <em>value</em>
 * {@code base + key}. For the siblings {@code [start, end)}, {@code base} is 0 if {@code start} is
 * 0, and otherwise {@code value(start - 1) + 1}.
 *
 * <h2>Sections</h2>
 *
 * <pre>{@code
 * "1-gram children"   range list: for each word id, the range of its bigrams. Absent if N is 1
 *
 * for each order from 2 to N, besides its two codebooks:
 * "n-gram keys"       Elias-Fano sequence: each entry's value, with its probability code as
 *                     the payload
 *
 * for each order from 2 to N - 1:
 * "n-gram inner"      ranked bit set: the inner entries, which are those with children or with a
 *                     back-off weight other than 0
 * "n-gram children"   range list: for each inner entry, the range of its children, maybe empty
 * "n-gram back-offs"  for each inner entry, its back-off code in B bits
 * }</pre>
 *
 * <p>An <b>Elias-Fano sequence</b> has blocks of 64 values. The last block is filled up with copies
 * of the last value, and 8 zero bytes end the section.
 *
 * <pre>{@code
 * header     u8 X, u8 Y, u8 payload width (equal to P)
 * directory  for each block b, and once more after the last block:
 *            X bytes, little-endian: prior(b), the last value of block b - 1, or 0 for block 0
 *            Y bytes, little-endian: the byte offset of block b from the start of the section
 * block      64 records, each an l-bit field low and a P-bit payload, where
 *            l = width((prior(b + 1) - prior(b)) >> 7)
 *            then a bit vector of at most 192 bits with 64 ones, padded to a whole byte
 * }</pre>
 *
 * <p>X is 0 if no value exceeds 0, and then {@code prior(b)} is always 0. Entry i is record {@code
 * j = i % 64} of block {@code b = i / 64}. Let t be the position in the bit vector of the 1 bit
 * that has exactly j other 1 bits before it. Then {@code value(i) = prior(b) + ((t - j - 1) << l) +
 * low}.
 *
 * <p>A <b>range list</b> ({@link Ranges}) stores consecutive ranges in groups of 16.
 *
 * <pre>{@code
 * directory  for each group g, and once more after the last group: u32 first(g), u32 place(g)
 * groups     group g starts at bit 16 * place(g) of the section, and holds 16 fields of
 *            place(g + 1) - place(g) bits
 * }</pre>
 *
 * <p>Range i belongs to group {@code g = i / 16}, and ends at {@code first(g)} plus field {@code i
 * % 16} of that group. It starts where range {@code i - 1} ends, and range 0 starts at 0.
 *
 * <p>A <b>ranked bit set</b> ({@link RankedBits}) has 20 bytes for each group of 128 entries: a u32
 * count of the members in all earlier groups, and then 128 bits, of which bit {@code i % 128} is 1
 * if entry i is a member. There are {@code entries / 128 + 1} groups, and a group with no members
 * stores 0 as its count. A member's <em>ordinal</em> is that count plus the number of ones before
 * its own in the group.
 *
 * <h2>Lookup</h2>
 *
 * <p>To look up word id w after a context, in order n:
 *
 * <ol>
 *   <li>Get the siblings {@code [start, end)}. At order 2 they are the range in "1-gram children"
 *       for the context's word id. At higher orders they are the context's node.
 *   <li>At order 2, the key is w. At higher orders, it is the rank of the entry, blank or not, that
 *       the lookup in order {@code n - 1} found for this same word. If that lookup found none, this
 *       n-gram is absent too.
 *   <li>Find the index i in {@code [start, end)} with {@code value(i) == base + key}. Values ascend
 *       strictly, so a binary search works. If there is none, the n-gram is absent.
 *   <li>The entry's rank is {@code i - start}. Its payload selects a probability level, which is a
 *       difference from the estimate.
 *   <li>If n is N, or i is not in "n-gram inner", the entry has a back-off weight of 0 and no node.
 *       Otherwise its ordinal indexes "n-gram back-offs" and "n-gram children". Its node is that
 *       range, unless the range is empty.
 * </ol>
 */
public final class SuccinctFormat implements Format {
  static final String KEYS = "keys";
  static final String INNER = "inner";
  static final String CHILDREN = "children";
  static final String BACKOFFS = "back-offs";

  @Override
  public String name() {
    return "succinct";
  }

  @Override
  public FormatOptions defaults() {
    return FormatOptions.QUANTIZED;
  }

  @Override
  public NgramTrie write(NgramTrie original, FormatOptions options, ModelFile file) {
    QuantizedTable quantized =
        new QuantizedTable(
            Suffixes.complete(original),
            options.quantization().weightedByProbability().ofDifferences());
    NgramTrie table = quantized.table();
    if (table.order() > 1) {
      Level words = table.level(1);
      file.addSection(
          1,
          CHILDREN,
          Ranges.encode(
              IntStream.range(0, words.size()).map(word -> words.childStart(word + 1)).toArray()));
    }
    for (int n = 2; n <= table.order(); n++) {
      Level level = table.level(n);
      ValueCodes codes = quantized.codes(n);
      file.addSection(
          n,
          KEYS,
          EliasFano.encode(
              ascendingKeys(table, n), i -> (int) codes.encode(level, i), codes.probWidth()));
      if (!level.isTop()) {
        writeInner(level, n, codes, file);
      }
      codes.write(file, n);
    }
    return table;
  }

  /** Returns the value of each entry of order {@code n}: its key plus the base of its siblings. */
  private static long[] ascendingKeys(NgramTrie table, int n) {
    long[] keys = new long[table.level(n).size()];
    Level parents = table.level(n - 1);
    SuffixLinks suffixes = new SuffixLinks(table, n);
    long[] base = {0};
    table.forEach(
        n,
        (ngram, parent, i) -> {
          if (i > 0 && i == parents.childStart(parent)) {
            base[0] = keys[i - 1] + 1;
          }
          keys[i] =
              base[0]
                  + suffixes.of(n, i)
                  - (n == 2 ? 0 : table.level(n - 2).childStart(suffixes.of(n - 1, parent)));
        });
    return keys;
  }

  /** Writes the three sections for the entries that have children or a nonzero back-off weight. */
  private static void writeInner(Level level, int n, ValueCodes codes, ModelFile file) {
    int[] inner =
        IntStream.range(0, level.size())
            .filter(i -> level.hasChildren(i) || level.backoff(i) != 0)
            .toArray();
    int width = codes.width() - codes.probWidth();
    Bytes backoffs = Bytes.allocateBits((long) inner.length * width);
    for (int i = 0; i < inner.length; i++) {
      backoffs.putBits(
          (long) i * width, width, codes.encode(level, inner[i]) >>> codes.probWidth());
    }
    file.addSection(n, INNER, RankedBits.encode(inner, level.size()));
    file.addSection(
        n,
        CHILDREN,
        Ranges.encode(Arrays.stream(inner).map(i -> level.childStart(i + 1)).toArray()));
    file.addSection(n, BACKOFFS, backoffs);
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    return new SuccinctIndex(file, n, order);
  }

  @Override
  public BackoffScorer scorer(OrderIndex[] indexes, boolean gapless) {
    return new SuccinctScorer(indexes, gapless);
  }
}
