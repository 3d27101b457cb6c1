package dev.keygram.loadtest.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * What a comparison found.
 *
 * @param original the whole model as {@code exact}
 * @param results each format at each budget that it can meet
 * @param sweep the whole model under each Whittaker-Raj setting
 */
public record Findings(
    String model,
    Outcome original,
    List<Advice> recommendations,
    List<Outcome> results,
    List<Outcome> sweep) {
  /** Scores within this of the best are taken as equal, since a test file can't tell them apart. */
  static final double NOISE = 0.01;

  /**
   * One model that was built.
   *
   * @param budgetBytes its budget, or null if it had none
   * @param bits the bits in a value above the unigrams, or null at the format's default
   * @param dropRedundant whether it dropped the n-grams that backing off gives as well, or null at
   *     the format's default
   * @param meanError the mean log10 difference from the original, over the text's known tokens
   * @param spellingRecall real-word recall at 80% precision, as the mean over the files, or NaN
   * @param conversionAccuracy the share of the phrases that it converts exactly, or NaN
   */
  public record Outcome(
      String format,
      @Nullable Long budgetBytes,
      @Nullable Integer bits,
      @Nullable Boolean dropRedundant,
      long sizeBytes,
      long ngrams,
      double meanError,
      double spellingRecall,
      double conversionAccuracy,
      double nsPerToken) {
    Outcome withTime(double ns) {
      return new Outcome(
          format,
          budgetBytes,
          bits,
          dropRedundant,
          sizeBytes,
          ngrams,
          meanError,
          spellingRecall,
          conversionAccuracy,
          ns);
    }

    /** Returns the mean of the tasks that were measured, or 0. */
    double taskScore() {
      return DoubleStream.of(spellingRecall, conversionAccuracy)
          .filter(Double::isFinite)
          .average()
          .orElse(0);
    }
  }

  /**
   * What to pick for a budget. Both are null if nothing fits.
   *
   * @param format of those that do the tasks as well as any, the one nearest to the original
   * @param fastest of those whose error is at most a quarter more, the fastest
   */
  public record Advice(long budgetBytes, @Nullable String format, @Nullable String fastest) {
    static Advice of(long budget, List<Outcome> results) {
      List<Outcome> fitting =
          results.stream()
              .filter(outcome -> Objects.equals(outcome.budgetBytes(), budget))
              .toList();
      if (fitting.isEmpty()) {
        return new Advice(budget, null, null);
      }
      double bestScore = fitting.stream().mapToDouble(Outcome::taskScore).max().orElseThrow();
      Outcome best =
          fitting.stream()
              .filter(outcome -> outcome.taskScore() >= bestScore - NOISE)
              .min(Comparator.comparingDouble(Outcome::meanError))
              .orElseThrow();
      return new Advice(
          budget,
          best.format(),
          fitting.stream()
              .filter(outcome -> outcome.meanError() <= 1.25 * best.meanError())
              .min(Comparator.comparingDouble(Outcome::nsPerToken))
              .orElse(best)
              .format());
    }
  }
}
