package dev.keygram.training.internal.estimate;

import org.jspecify.annotations.Nullable;

/**
 * Katz back-off (1987). Counts up to 5, or up to as many as the data supports, get Good-Turing
 * discounts, and higher counts stay whole.
 */
public final class Katz implements Smoother {
  /** Less probability than this is only rounding error. */
  private static final double NEGLIGIBLE = 1e-10;

  @Override
  public boolean usesAdjustedCounts() {
    return false;
  }

  @Override
  public double @Nullable [] fitDiscounts(long[] histogram) {
    for (int most = 5; most >= 2; most--) {
      double reliable = (most + 1.0) * histogram[most + 1] / histogram[1];
      double[] discounts = new double[most + 2];
      boolean sound = reliable < 1;
      for (int count = 1; count <= most; count++) {
        double turing = (count + 1.0) * histogram[count + 1] / histogram[count];
        discounts[count] = (count - turing) / (1 - reliable);
        sound &= discounts[count] > 0 && discounts[count] < count;
      }
      if (sound) {
        return discounts;
      }
    }
    return null;
  }

  @Override
  public double[] fallbackDiscounts() {
    return new double[] {0, 0.5};
  }

  @Override
  public double apply(ContextCounts context, double[] discounts) {
    double leftBelow = 1;
    for (int i = 0; i < context.size; i++) {
      leftBelow -= context.counts[i] > 0 ? context.probs[i] : 0;
    }
    double left = context.freed(discounts);
    double seen = context.total - left;
    // If every word was seen, none needs a share. If no count was discounted, the others get one
    // count between them.
    double reserved = leftBelow < NEGLIGIBLE ? 0 : left > 0 ? left : 1;
    double backoff = reserved == 0 ? 1 : reserved / (seen + reserved) / leftBelow;
    for (int i = 0; i < context.size; i++) {
      context.probs[i] =
          context.counts[i] > 0
              ? context.discounted(i, discounts) / (seen + reserved)
              : backoff * context.probs[i];
    }
    return backoff;
  }
}
