package dev.keygram.training.internal.estimate;

import dev.keygram.training.internal.count.NgramCounts;
import org.jspecify.annotations.Nullable;

/**
 * A way to take some probability from the words that were seen after a context, and give it to
 * those that were not. It has no state.
 */
public interface Smoother {
  /** Returns whether it works on {@link NgramCounts#adjusted adjusted} counts, or on raw ones. */
  boolean usesAdjustedCounts();

  /**
   * Computes one order's discounts from its counts of counts.
   *
   * @return what to subtract from each count, with the last element for all higher counts, or null
   *     if the text is too small or too repetitive to give sound values
   */
  double @Nullable [] fitDiscounts(long[] histogram);

  /** Returns the discounts to use where none can be fitted. */
  double[] fallbackDiscounts();

  /** Puts each word's probability into a context, and returns the context's back-off weight. */
  double apply(ContextCounts context, double[] discounts);
}
