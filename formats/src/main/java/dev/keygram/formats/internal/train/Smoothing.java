package dev.keygram.formats.internal.train;

import org.jspecify.annotations.Nullable;

/**
 * A way to take some probability from the words that were seen after a context, for those that were
 * not.
 */
public enum Smoothing {
  /**
   * Interpolated modified Kneser-Ney (Chen and Goodman 1998), with the unigrams interpolated with a
   * uniform distribution.
   */
  KN {
    @Override
    double @Nullable [] fit(long[] histogram) {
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
    double[] safeDiscounts() {
      return new double[] {0, 0.5, 1, 1.5};
    }

    @Override
    double apply(Context context, double[] discounts) {
      double backoff = left(context, discounts) / context.total;
      for (int i = 0; i < context.size; i++) {
        context.probs[i] =
            discounted(context.counts[i], discounts) / context.total + backoff * context.probs[i];
      }
      return backoff;
    }
  },

  /**
   * Katz back-off (1987), with Good-Turing discounts for counts up to 5, or up to as many as the
   * data supports.
   */
  KATZ {
    @Override
    double @Nullable [] fit(long[] histogram) {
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
    double[] safeDiscounts() {
      return new double[] {0, 0.5};
    }

    @Override
    double apply(Context context, double[] discounts) {
      double leftBelow = 1;
      for (int i = 0; i < context.size; i++) {
        leftBelow -= context.counts[i] > 0 ? context.probs[i] : 0;
      }
      double left = left(context, discounts);
      double seen = context.total - left;
      // If every word was seen, none needs a share. If no count was discounted, the others get one
      // count between them.
      double reserved = leftBelow < NOTHING ? 0 : left > 0 ? left : 1;
      double backoff = reserved == 0 ? 1 : reserved / (seen + reserved) / leftBelow;
      for (int i = 0; i < context.size; i++) {
        context.probs[i] =
            context.counts[i] > 0
                ? discounted(context.counts[i], discounts) / (seen + reserved)
                : backoff * context.probs[i];
      }
      return backoff;
    }
  };

  /** A histogram has the counts below this one by one, and then all others together. */
  static final int SMALL_COUNTS = 7;

  /** Less probability than this is only rounding. */
  private static final double NOTHING = 1e-10;

  /**
   * Returns what to take from each count, with the last for all higher ones, or null if the
   * histogram gives no sound values.
   */
  abstract double @Nullable [] fit(long[] histogram);

  abstract double[] safeDiscounts();

  /** Puts each word's probability into a context, and returns its back-off weight. */
  abstract double apply(Context context, double[] discounts);

  static double discounted(long count, double[] discounts) {
    return count - discounts[(int) Math.min(count, discounts.length - 1)];
  }

  /** Returns the counts that discounts and cut-offs free. */
  static double left(Context context, double[] discounts) {
    double left = context.total;
    for (int i = 0; i < context.size; i++) {
      left -= discounted(context.counts[i], discounts);
    }
    return left;
  }
}
