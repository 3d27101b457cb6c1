package dev.keygram.formats.internal.prune;

import com.google.common.base.Suppliers;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.table.JointProbabilities;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Entropy pruning, after Stolcke (1998). An n-gram's loss is the relative rise in the model's own
 * perplexity if that n-gram alone were dropped: {@code exp(D) - 1}, where
 *
 * <pre>
 * D = -P(h) { P(w|h) [ln P(w|h') + ln a'(h) - ln P(w|h)] + [ln a'(h) - ln a(h)] L(h) }
 * </pre>
 *
 * <p>{@code L(h)} is the probability of the words that back off, and {@code a} and {@code a'} are
 * the back-off weights before and after. The losses are worked out once, for any number of
 * thresholds.
 */
public final class StolckePruner {
  private static final double LN_10 = StrictMath.log(10);

  private final NgramTrie table;
  private final float[][] losses;
  private final Supplier<long[]> ranking = Suppliers.memoize(this::rank);

  public StolckePruner(NgramTrie table) {
    this.table = table;
    losses = new float[table.order() + 1][];
    float[][] jointProbs = JointProbabilities.of(table);
    for (int n = 2; n <= table.order(); n++) {
      measure(n, jointProbs[n - 1]);
    }
  }

  private void measure(int n, float[] contextProbs) {
    Level contexts = table.level(n - 1);
    Level level = table.level(n);
    BackoffWeights sums = new BackoffWeights(table, n);

    losses[n] = new float[level.size()];
    for (int context = 0; context < contexts.size(); context++) {
      if (!contexts.hasChildren(context)) {
        continue;
      }
      double weight = BackoffWeights.pow10(contextProbs[context]);
      double left = Math.max(0, sums.left[context]);
      double leftBelow = Math.max(0, sums.leftBelow[context]);
      for (int i = contexts.childStart(context); i < contexts.childStart(context + 1); i++) {
        if (!level.isBlank(i)) {
          double loss =
              StrictMath.expm1(weight * divergence(level.prob(i), sums.below[i], left, leftBelow));
          // NaN comes from probabilities of zero, which backing off could not restore.
          losses[n][i] = Double.isNaN(loss) ? Float.POSITIVE_INFINITY : (float) Math.max(0, loss);
        }
      }
    }
  }

  /** Returns how far one context's distribution moves, in nats, if one n-gram is dropped. */
  private static double divergence(
      float log10Prob, float log10Below, double left, double leftBelow) {
    double prob = BackoffWeights.pow10(log10Prob);
    double newBackoff =
        StrictMath.log((left + prob) / (leftBelow + BackoffWeights.pow10(log10Below)));
    double own = prob == 0 ? 0 : prob * (((double) log10Below - log10Prob) * LN_10 + newBackoff);
    double others =
        left == 0 || leftBelow == 0 ? 0 : left * (newBackoff - StrictMath.log(left / leftBelow));
    return -(own + others);
  }

  /** Returns the loss of the entry at {@code index} among the n-grams of order {@code n > 1}. */
  public float loss(int n, int index) {
    return losses[n][index];
  }

  /** Drops each n-gram whose loss is below the threshold, unless a longer one starts with it. */
  public NgramTrie prune(double threshold) {
    return BackoffWeights.recompute(table.select((n, index) -> losses[n][index] >= threshold));
  }

  /** Returns the number of entries that pruning can drop. */
  public long candidates() {
    return ranking.get().length;
  }

  /** Prunes at the threshold that this many n-grams reach. Their prefixes stay too. */
  public NgramTrie keepBest(long count) {
    long[] ranked = ranking.get();
    long least = count == 0 ? Long.MAX_VALUE : ranked[(int) (ranked.length - count)];
    return BackoffWeights.recompute(table.select((n, index) -> sortKey(n, index) >= least));
  }

  private long[] rank() {
    long[] ranked =
        IntStream.rangeClosed(2, table.order())
            .boxed()
            .flatMapToLong(n -> IntStream.range(0, losses[n].length).mapToLong(i -> sortKey(n, i)))
            .toArray();
    Arrays.parallelSort(ranked);
    return ranked;
  }

  /**
   * Returns a key that sorts entries by loss. A hash breaks ties, because a model may have a great
   * many equal losses.
   */
  private long sortKey(int n, int index) {
    return ((long) Float.floatToIntBits(losses[n][index]) << 32)
        | (Hashing.extend(n, index) >>> 32);
  }
}
