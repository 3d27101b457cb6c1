package dev.keygram.evaluation.spi.compare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import dev.keygram.evaluation.spi.report.Chart;
import dev.keygram.evaluation.spi.report.Page;
import dev.keygram.formats.spi.io.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Lays out what a comparison found. */
public final class ComparisonReport {
  /**
   * What the reader should do next, in the caller's terms.
   *
   * @param whenNothingFits a few words on how to get a smaller vocabulary
   * @param howToBuild a sentence on how to build a recommended model
   */
  public record Hints(String whenNothingFits, String howToBuild) {}

  private record Measure(
      String title, Chart.Axis axis, ToDoubleFunction<ComparisonResult.Candidate> value) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(
              "Spelling: recall at 80% precision",
              Chart.Axis.linear("recall (%)"), candidate -> 100 * candidate.spellingRecall()),
          new Measure(
              "Conversion accuracy",
              Chart.Axis.linear("exactly right (%)"),
              candidate -> 100 * candidate.conversionAccuracy()),
          new Measure(
              "Error from the exact model",
              Chart.Axis.linear("mean log10 difference"),
              ComparisonResult.Candidate::meanError),
          new Measure(
              "N-grams kept",
              Chart.Axis.linear("n-grams"),
              candidate -> (double) candidate.ngrams()),
          new Measure(
              "Lookup time",
              Chart.Axis.linear("ns a token"),
              ComparisonResult.Candidate::nsPerToken));

  private ComparisonReport() {}

  /** Returns a header, and each budget with its recommended format. */
  public static List<List<String>> recommendations(ComparisonResult result, Hints hints) {
    List<List<String>> table = new ArrayList<>(List.of(header("budget", "use")));
    table.get(0).add("fastest nearly as good");
    for (ComparisonResult.Recommendation recommendation : result.recommendations()) {
      List<String> row =
          result.results().stream()
              .filter(
                  candidate ->
                      candidate.format().equals(recommendation.format())
                          && Objects.equals(candidate.budgetBytes(), recommendation.budgetBytes()))
              .findFirst()
              .map(
                  candidate ->
                      row(
                          Numbers.bytes(recommendation.budgetBytes()),
                          candidate.format(),
                          candidate))
              .orElseGet(
                  () ->
                      Lists.newArrayList(
                          Numbers.bytes(recommendation.budgetBytes()),
                          "nothing fits; " + hints.whenNothingFits(),
                          "",
                          "",
                          "",
                          "",
                          "",
                          ""));
      row.add(requireNonNullElse(recommendation.fastest(), ""));
      table.add(row);
    }
    return table;
  }

  private static List<String> header(String first, String second) {
    return Lists.newArrayList(
        first, second, "size", "n-grams", "error", "spelling recall", "conversion", "ns a token");
  }

  private static List<String> row(
      String first, String second, ComparisonResult.Candidate candidate) {
    return Lists.newArrayList(
        first,
        second,
        Numbers.bytes(candidate.sizeBytes()),
        Numbers.count(candidate.ngrams()),
        Numbers.fixed(candidate.meanError(), 3),
        share(candidate.spellingRecall()),
        share(candidate.conversionAccuracy()),
        Numbers.fixed(candidate.nsPerToken(), 0));
  }

  private static String share(double value) {
    return Double.isNaN(value) ? "" : Numbers.percent(value);
  }

  private static String variant(ComparisonResult.Candidate candidate) {
    return candidate.format() + (Boolean.TRUE.equals(candidate.dropRedundant()) ? ", pruned" : "");
  }

  private static List<Chart> charts(
      List<ComparisonResult.Candidate> candidates,
      Function<ComparisonResult.Candidate, String> series) {
    return MEASURES.stream()
        .map(
            measure -> {
              Chart chart =
                  new Chart(measure.title(), Chart.Axis.linear("size (MB)"), measure.axis(), true);
              candidates.forEach(
                  candidate ->
                      chart.add(
                          series.apply(candidate),
                          (double) candidate.sizeBytes() / 1e6,
                          measure.value().applyAsDouble(candidate)));
              return chart;
            })
        .toList();
  }

  /** Returns the whole report, with its charts. */
  public static Page page(ComparisonResult result, Hints hints) {
    List<List<String>> all =
        new ArrayList<>(
            List.of(header("budget", "format"), row("none", "exact", result.original())));
    result.results().stream()
        .sorted(Comparator.comparing(candidate -> requireNonNull(candidate.budgetBytes())))
        .forEach(
            candidate ->
                all.add(
                    row(
                        Numbers.bytes(requireNonNull(candidate.budgetBytes())),
                        candidate.format(),
                        candidate)));
    List<List<String>> sweep = new ArrayList<>(List.of(header("format", "bits")));
    result
        .sweep()
        .forEach(
            candidate ->
                sweep.add(row(variant(candidate), String.valueOf(candidate.bits()), candidate)));
    return new Page("Formats for " + result.model())
        .heading("What to use")
        .table(recommendations(result, hints))
        .paragraph(
            "Of the formats within "
                + Math.round(100 * ComparisonResult.NOISE)
                + " point of the best on your spelling and conversion files, this is the one whose"
                + " scores are nearest to the original's. With no such files, nearness alone"
                + " decides. The last column is the fastest whose error is at most a quarter more."
                + " "
                + hints.howToBuild())
        .heading("Each format against size")
        .paragraph(
            "Each format was entropy-pruned until it filled each budget. One that is missing at a"
                + " budget can't hold the vocabulary in it. The error is the mean log10 difference"
                + " from the whole model, over the tokens of your text that it knows. Times are for"
                + " one word a call on one thread.")
        .charts(charts(result.results(), ComparisonResult.Candidate::format))
        .table(all)
        .heading("Whittaker\u2013Raj settings")
        .paragraph(
            "The whole model at 2, 4 and 8 bits, from left to right. wr-abs quantizes each"
                + " probability, and wr-diff its difference from the backed-off estimate. Pruned"
                + " drops the n-grams that this estimate gives as well.")
        .charts(charts(result.sweep(), ComparisonReport::variant))
        .table(sweep);
  }
}
