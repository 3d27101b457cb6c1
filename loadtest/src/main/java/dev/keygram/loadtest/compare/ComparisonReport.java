package dev.keygram.loadtest.compare;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import dev.keygram.loadtest.report.Chart;
import dev.keygram.loadtest.report.Numbers;
import dev.keygram.loadtest.report.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Lays out a comparison's findings. */
public final class ComparisonReport {
  private record Measure(String title, Chart.Axis axis, ToDoubleFunction<Findings.Outcome> value) {}

  private static final List<Measure> MEASURES =
      List.of(
          new Measure(
              "Spelling: recall at 80% precision",
              Chart.Axis.linear("recall (%)"), outcome -> 100 * outcome.spellingRecall()),
          new Measure(
              "Conversion accuracy",
              Chart.Axis.linear("exactly right (%)"),
              outcome -> 100 * outcome.conversionAccuracy()),
          new Measure(
              "Error from the exact model",
              Chart.Axis.linear("mean log10 difference"),
              Findings.Outcome::meanError),
          new Measure(
              "N-grams kept", Chart.Axis.linear("n-grams"), outcome -> (double) outcome.ngrams()),
          new Measure(
              "Lookup time", Chart.Axis.linear("ns a token"), Findings.Outcome::nsPerToken));

  private ComparisonReport() {}

  /** Returns a header, and each budget with its recommended format. */
  public static List<List<String>> advice(Findings findings) {
    List<List<String>> table = new ArrayList<>(List.of(header("budget", "use")));
    table.get(0).add("fastest nearly as good");
    for (Findings.Advice advice : findings.recommendations()) {
      List<String> row =
          findings.results().stream()
              .filter(
                  outcome ->
                      outcome.format().equals(advice.format())
                          && Objects.equals(outcome.budgetBytes(), advice.budgetBytes()))
              .findFirst()
              .map(outcome -> row(Numbers.bytes(advice.budgetBytes()), outcome.format(), outcome))
              .orElseGet(
                  () ->
                      Lists.newArrayList(
                          Numbers.bytes(advice.budgetBytes()),
                          "nothing fits; try compile --max-vocab",
                          "",
                          "",
                          "",
                          "",
                          "",
                          ""));
      row.add(requireNonNullElse(advice.fastest(), ""));
      table.add(row);
    }
    return table;
  }

  private static List<String> header(String first, String second) {
    return Lists.newArrayList(
        first, second, "size", "n-grams", "error", "spelling recall", "conversion", "ns a token");
  }

  private static List<String> row(String first, String second, Findings.Outcome outcome) {
    return Lists.newArrayList(
        first,
        second,
        Numbers.bytes(outcome.sizeBytes()),
        Numbers.count(outcome.ngrams()),
        Numbers.fixed(outcome.meanError(), 3),
        share(outcome.spellingRecall()),
        share(outcome.conversionAccuracy()),
        Numbers.fixed(outcome.nsPerToken(), 0));
  }

  private static String share(double value) {
    return Double.isNaN(value) ? "" : Numbers.percent(value);
  }

  private static String variant(Findings.Outcome outcome) {
    return outcome.format() + (Boolean.TRUE.equals(outcome.dropRedundant()) ? ", pruned" : "");
  }

  private static List<Chart> charts(
      List<Findings.Outcome> outcomes, Function<Findings.Outcome, String> series) {
    return MEASURES.stream()
        .map(
            measure -> {
              Chart chart =
                  new Chart(measure.title(), Chart.Axis.linear("size (MB)"), measure.axis(), true);
              outcomes.forEach(
                  outcome ->
                      chart.add(
                          series.apply(outcome),
                          (double) outcome.sizeBytes() / 1e6,
                          measure.value().applyAsDouble(outcome)));
              return chart;
            })
        .toList();
  }

  public static Page page(Findings findings) {
    List<List<String>> all =
        new ArrayList<>(
            List.of(header("budget", "format"), row("none", "exact", findings.original())));
    findings.results().stream()
        .sorted(Comparator.comparing(outcome -> requireNonNull(outcome.budgetBytes())))
        .forEach(
            outcome ->
                all.add(
                    row(
                        Numbers.bytes(requireNonNull(outcome.budgetBytes())),
                        outcome.format(),
                        outcome)));
    List<List<String>> sweep = new ArrayList<>(List.of(header("format", "bits")));
    findings
        .sweep()
        .forEach(
            outcome -> sweep.add(row(variant(outcome), String.valueOf(outcome.bits()), outcome)));
    return new Page("Formats for " + findings.model())
        .heading("What to use")
        .table(advice(findings))
        .paragraph(
            "Of the formats within "
                + Math.round(100 * Findings.NOISE)
                + " point of the best on your spelling and conversion files, this is the one whose"
                + " scores are nearest to the original's. With no such files, nearness alone"
                + " decides. The last column is the fastest whose error is at most a quarter more."
                + " Build one with: keygram compile MODEL -o OUT.kgm --format FORMAT --budget SIZE")
        .heading("Each format against size")
        .paragraph(
            "Each format was entropy-pruned until it filled each budget. One that is missing at a"
                + " budget can't hold the vocabulary in it. The error is the mean log10 difference"
                + " from the whole model, over the tokens of your text that it knows. Times are for"
                + " one word a call on one thread.")
        .charts(charts(findings.results(), Findings.Outcome::format))
        .table(all)
        .heading("Whittaker\u2013Raj settings")
        .paragraph(
            "The whole model at 2, 4 and 8 bits, from left to right. wr-abs quantizes each"
                + " probability, and wr-diff its difference from the backed-off estimate. Pruned"
                + " drops the n-grams that this estimate gives as well.")
        .charts(charts(findings.sweep(), ComparisonReport::variant))
        .table(sweep);
  }
}
