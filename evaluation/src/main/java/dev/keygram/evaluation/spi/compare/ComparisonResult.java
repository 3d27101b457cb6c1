package dev.keygram.evaluation.spi.compare;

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
public record ComparisonResult(
    String model,
    Candidate original,
    List<Recommendation> recommendations,
    List<Candidate> results,
    List<Candidate> sweep) {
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
  public record Candidate(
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
    Candidate withTime(double ns) {
      return new Candidate(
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
  public record Recommendation(
      long budgetBytes, @Nullable String format, @Nullable String fastest) {
    static Recommendation of(long budget, List<Candidate> results) {
      List<Candidate> fitting =
          results.stream()
              .filter(candidate -> Objects.equals(candidate.budgetBytes(), budget))
              .toList();
      if (fitting.isEmpty()) {
        return new Recommendation(budget, null, null);
      }
      double bestScore = fitting.stream().mapToDouble(Candidate::taskScore).max().orElseThrow();
      Candidate best =
          fitting.stream()
              .filter(candidate -> candidate.taskScore() >= bestScore - NOISE)
              .min(Comparator.comparingDouble(Candidate::meanError))
              .orElseThrow();
      return new Recommendation(
          budget,
          best.format(),
          fitting.stream()
              .filter(candidate -> candidate.meanError() <= 1.25 * best.meanError())
              .min(Comparator.comparingDouble(Candidate::nsPerToken))
              .orElse(best)
              .format());
    }
  }
}
