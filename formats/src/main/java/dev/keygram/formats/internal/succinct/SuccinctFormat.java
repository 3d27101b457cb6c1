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
import dev.keygram.formats.internal.table.Suffixes;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A trie in {@link EliasFano} sequences, after Pibiri and Venturini (2017), with values stored as
 * {@link Differences} in codebooks that favour the n-grams that are used most.
 *
 * <pre>
 * 1-gram children  for each word, {@link Ranges where its bigrams are}
 * n-gram keys      each entry's key, plus one more than the last number of the previous context's
 *                  entries, so that they ascend throughout; the payload is the probability's code
 * n-gram inner     below the top order, {@link RankedBits}: the entries with children or a back-off
 * n-gram children  for each of those, {@link Ranges where its children are}
 * n-gram back-offs for each of those, its back-off's code, bit-packed
 * n-gram levels    the two codebooks
 * </pre>
 *
 * <p>A bigram's key is its last word's id. A longer n-gram's key is the rank of its suffix among
 * that suffix's siblings, which is a much smaller number, and which the order below has just found.
 * So every suffix must be an entry, if need be a blank one.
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

  private static long[] ascendingKeys(NgramTrie table, int n) {
    long[] keys = new long[table.level(n).size()];
    Level parents = table.level(n - 1);
    long[] base = {0};
    table.forEach(
        n,
        (ngram, parent, i) -> {
          if (i > 0 && i == parents.childStart(parent)) {
            base[0] = keys[i - 1] + 1;
          }
          keys[i] =
              base[0]
                  + table.find(ngram, 1, n)
                  - (n == 2 ? 0 : table.level(n - 2).childStart(table.find(ngram, 1, n - 1)));
        });
    return keys;
  }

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
