package dev.keygram.training.internal.estimate;

import org.jspecify.annotations.Nullable;

/**
 * Interpolated modified Kneser-Ney smoothing (Chen and Goodman 1998), as KenLM's {@code lmplz}
 * estimates it. The unigrams are interpolated with a uniform distribution.
 *
 * <p>Each order has three discounts, for counts of 1, of 2, and of 3 or more. With {@code n[k]} the
 * number of n-grams whose adjusted count is {@code k}, and {@code Y = n[1] / (n[1] + 2 n[2])}, the
 * discount for a count of {@code k} is {@code k - (k + 1) Y n[k + 1] / n[k]}.
 */
public final class KneserNey implements Smoother {
  @Override
  public boolean usesAdjustedCounts() {
    return true;
  }

  @Override
  public double @Nullable [] fitDiscounts(long[] histogram) {
    double y = histogram[1] / (histogram[1] + 2.0 * histogram[2]);
    double[] discounts = new double[4];
    for (int count = 1; count < discounts.length; count++) {
      discounts[count] = count - (count + 1) * y * histogram[count + 1] / histogram[count];
      if (!(discounts[count] > 0 && discounts[count] < count)) {
        return null;
      }
    }
    return discounts;
  }

  @Override
  public double[] fallbackDiscounts() {
    return new double[] {0, 0.5, 1, 1.5};
  }

  @Override
  public double apply(ContextCounts context, double[] discounts) {
    double backoff = context.freed(discounts) / context.total;
    for (int i = 0; i < context.size; i++) {
      context.probs[i] =
          context.discounted(i, discounts) / context.total + backoff * context.probs[i];
    }
    return backoff;
  }
}
