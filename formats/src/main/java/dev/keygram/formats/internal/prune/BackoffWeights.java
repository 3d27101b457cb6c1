package dev.keygram.formats.internal.prune;

import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import java.util.Arrays;

/**
 * Computes the back-off weights with which each context's probabilities sum to one. The weight of a
 * context h is {@code (1 - sum P(w|h)) / (1 - sum P(w|h'))}, where both sums run over the words w
 * stored after h, and h' is h without its first word.
 */
public final class BackoffWeights {
  /** The log10 back-off weight of a context whose stored words take all of its probability. */
  public static final float NEVER = -99;

  private static final double LN_10 = StrictMath.log(10);

  // By context: the numerator and the denominator of its weight.
  final double[] left;
  final double[] leftBelow;

  /** By n-gram: its word's log10 probability one order down. */
  final float[] below;

  /** Sums up the n-grams of order {@code n}. */
  BackoffWeights(NgramTrie table, int n) {
    Level level = table.level(n);
    left = new double[table.level(n - 1).size()];
    leftBelow = new double[left.length];
    below = table.log10ProbsBelow(n);
    Arrays.fill(left, 1);
    Arrays.fill(leftBelow, 1);
    table.forEach(
        n,
        (ngram, parent, index) -> {
          if (!level.isBlank(index)) {
            left[parent] -= pow10(level.prob(index));
            leftBelow[parent] -= pow10(below[index]);
          }
        });
  }

  /** Strict arithmetic gives the same model on every machine. */
  public static double pow10(double log10) {
    return StrictMath.exp(log10 * LN_10);
  }

  /**
   * Returns a table whose contexts sum to one. Its blanks get their backed-off probabilities,
   * because only a stored n-gram can carry a back-off.
   */
  public static NgramTrie recompute(NgramTrie original) {
    NgramTrie table = original;
    for (int n = 2; n <= table.order(); n++) {
      BackoffWeights sums = new BackoffWeights(table, n);
      Level contexts = table.level(n - 1);
      Level level = table.level(n);
      float[] backoffs = new float[contexts.size()];
      float[] probs = level.probs().clone();
      for (int context = 0; context < backoffs.length; context++) {
        backoffs[context] = sums.log10Backoff(context, contexts.backoff(context));
        for (int i = contexts.childStart(context); i < contexts.childStart(context + 1); i++) {
          if (level.isBlank(i)) {
            probs[i] = Math.min(0, sums.below[i] + backoffs[context]);
          }
        }
      }
      table =
          table
              .withValues(n - 1, contexts.probs(), backoffs)
              .withValues(n, probs, level.backoffs());
    }
    return table;
  }

  private float log10Backoff(int context, float stored) {
    if (left[context] > 0 && leftBelow[context] > 0) {
      return (float) StrictMath.log10(left[context] / leftBelow[context]);
    }
    // Rounding in the source has used up the mass. Its own back-off was made before that rounding.
    return Math.max(NEVER, stored);
  }
}
