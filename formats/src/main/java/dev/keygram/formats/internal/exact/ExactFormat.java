package dev.keygram.formats.internal.exact;

import dev.keygram.formats.internal.backoff.BackoffScorer;
import dev.keygram.formats.internal.backoff.FloatPair;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.JointProbabilities;
import dev.keygram.formats.internal.table.NgramTrie;
import java.util.stream.IntStream;

/**
 * Lossless floats in one open-addressed hash table for each order. It takes 24 bytes an n-gram, and
 * 18 at the top order.
 *
 * <pre>
 * n-gram slots  u64 number of home slots, u64 bits in a word id, then for each slot: u8 filter,
 *               u56 key, {@link FloatPair}, whose back-off is left out at the top order
 * </pre>
 *
 * <p>A key is the context's node, which is a slot's number, and then the word's id. An empty slot's
 * key is all ones, and one always comes last.
 *
 * <p>Most lookups end at their home slot. The likeliest n-grams are placed first, so they get
 * theirs, and one that has to move on sets bit {@code word % 8} of its home's filter, so a miss
 * seldom probes.
 */
public final class ExactFormat implements Format {
  @Override
  public String name() {
    return "exact";
  }

  @Override
  public FormatOptions defaults() {
    return FormatOptions.NONE;
  }

  @Override
  public NgramTrie write(NgramTrie table, FormatOptions options, ModelFile file) {
    float[][] jointProbs = JointProbabilities.of(table);
    int[] nodes = IntStream.range(0, table.level(1).size()).toArray();
    for (int n = 2; n <= table.order(); n++) {
      nodes = ExactIndex.write(table, n, nodes, jointProbs[n], file);
    }
    return table;
  }

  @Override
  public OrderIndex open(ModelFile file, int n, int order) {
    return new ExactIndex(file.section(n, ExactIndex.SLOTS), n == order);
  }

  @Override
  public BackoffScorer scorer(OrderIndex[] indexes, boolean gapless) {
    return new ExactScorer(indexes, gapless);
  }
}
