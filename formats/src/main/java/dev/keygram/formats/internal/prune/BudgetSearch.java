package dev.keygram.formats.internal.prune;

import com.google.common.primitives.Longs;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.SettingException;
import java.util.function.Function;

/** Finds how far a model must be pruned for its whole file to fit a size. */
public final class BudgetSearch {
  /** A file that fills this share of the budget ends the search. */
  private static final double FULL = 0.995;

  private static final int MAX_ATTEMPTS = 24;

  private BudgetSearch() {}

  /**
   * Returns the largest model that it finds within {@code bytes}, which is the whole one if that
   * fits.
   *
   * @param compiler turns each attempt's table into a model
   * @throws IllegalArgumentException if even the unigrams do not fit
   */
  public static BackoffModel fill(
      NgramTrie table, long bytes, Function<NgramTrie, BackoffModel> compiler) {
    BackoffModel whole = compiler.apply(table);
    return whole.info().sizeBytes() <= bytes
        ? whole
        : fill(new StolckePruner(table), whole.info().sizeBytes(), bytes, compiler);
  }

  /**
   * Returns the largest pruned model that it finds within {@code bytes}, for a caller who already
   * has a pruner and knows that the whole model, of {@code wholeBytes}, is too large.
   */
  public static BackoffModel fill(
      StolckePruner pruner,
      long wholeBytes,
      long bytes,
      Function<NgramTrie, BackoffModel> compiler) {
    BackoffModel best = compiler.apply(pruner.keepBest(0));
    long least = best.info().sizeBytes();
    if (least > bytes) {
      throw new SettingException(
          Setting.MAX_WORDS,
          "a budget of "
              + bytes
              + " bytes is too small: the "
              + best.info().counts().get(0)
              + " words alone take "
              + least
              + " bytes as "
              + best.info().format()
              + ". Raise it, or keep fewer words");
    }
    // Size is nearly linear in the n-grams kept, so interpolate between a count that fits and one
    // that does not.
    double aim = bytes * (1 + FULL) / 2;
    long fits = 0;
    long tooMany = pruner.candidates();
    double under = aim - least;
    double over = wholeBytes - aim;
    for (int attempt = 0;
        attempt < MAX_ATTEMPTS && tooMany - fits > 1 && best.info().sizeBytes() < FULL * bytes;
        attempt++) {
      long count =
          Longs.constrainToRange(
              fits + (long) ((tooMany - fits) * under / (under + over)), fits + 1, tooMany - 1);
      BackoffModel model = compiler.apply(pruner.keepBest(count));
      long size = model.info().sizeBytes();
      // Anderson and Björck's rule: discount the end that stays, so that it does not hold the
      // search back.
      if (size <= bytes) {
        best = size >= best.info().sizeBytes() ? model : best;
        over *= attempt == 0 ? 1 : discount(aim - size, under);
        fits = count;
        under = aim - size;
      } else {
        under *= attempt == 0 ? 1 : discount(size - aim, over);
        tooMany = count;
        over = size - aim;
      }
    }
    return best;
  }

  private static double discount(double miss, double lastMiss) {
    return Math.max(0.5, 1 - miss / lastMiss);
  }
}
