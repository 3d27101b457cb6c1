package dev.keygram.loadtest.spi;

import dev.keygram.evaluation.spi.report.Chart;
import dev.keygram.evaluation.spi.report.Page;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Lays out a load test's results. */
public final class LoadReport {
  private LoadReport() {}

  /** Returns a header and one line for each row. */
  public static List<List<String>> table(List<LoadResult> rows) {
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of(
            "model",
            "size",
            "options",
            "streams",
            "rate",
            "messages/s",
            "vs echo",
            "p50 us",
            "vs echo",
            "p99 us",
            "p99.9 us",
            "checked",
            "errors"));
    for (LoadResult row : rows) {
      table.add(
          List.of(
              row.model(),
              row.format().isEmpty() ? "" : Numbers.bytes(row.sizeBytes()),
              options(row),
              Numbers.count(row.streams()),
              row.rate() == 0 ? "" : whole(row.rate()),
              whole(row.messagesPerSecond()),
              Double.isNaN(row.throughputVsEcho()) ? "" : Numbers.percent(row.throughputVsEcho()),
              whole(row.p50Us()),
              Double.isNaN(row.p50VsEcho()) ? "" : Numbers.fixed(row.p50VsEcho(), 2) + "x",
              whole(row.p99Us()),
              whole(row.p999Us()),
              Numbers.count(row.checked()),
              Numbers.count(row.errors())));
    }
    return table;
  }

  private static String whole(double value) {
    return Double.isFinite(value) ? Numbers.count(Math.round(value)) : "-";
  }

  private static String options(LoadResult row) {
    return (row.cache() ? "cache" : "")
        + (row.cache() && row.flags() ? ", " : "")
        + (row.flags() ? "flags" : "");
  }

  private static String describe(Load load) {
    return Numbers.count(load.streams())
        + (load.unary() ? " unary caller" : " stream")
        + (load.streams() == 1 ? "" : "s")
        + (load.rate() == 0 ? " in a closed loop" : " at " + whole(load.rate()) + " messages/s");
  }

  public static Page page(LoadTest test, List<LoadResult> rows) {
    long errors = rows.stream().mapToLong(LoadResult::errors).sum();
    Page page = new Page("Keygram load test");
    page.paragraph(
        "Typists replayed "
            + Numbers.count(test.text().size())
            + " words, with slips, backspaces and edits. Each trial was measured for "
            + Numbers.fixed(test.duration().toMillis() / 1e3, 1)
            + " s after a warm-up"
            + (test.rounds() > 1 ? ", and the median of " + test.rounds() + " rounds is shown" : "")
            + ". The echo is a bare gRPC server on the load generator's machine: no server can beat"
            + " it by much. "
            + Numbers.count(rows.stream().mapToLong(LoadResult::checked).sum())
            + " answers were checked, and there were "
            + (errors == 0 ? "no" : Numbers.count(errors))
            + " errors.");
    rows.stream()
        .filter(row -> row.errors() > 0)
        .limit(5)
        .forEach(row -> page.paragraph("First error of " + row.model() + ": " + row.firstError()));
    Load heaviest =
        Collections.max(
            test.loads(), Comparator.comparingInt(Load::streams).thenComparingDouble(Load::rate));
    for (String options :
        rows.stream()
            .filter(row -> !row.format().isEmpty())
            .map(LoadReport::options)
            .distinct()
            .toList()) {
      Chart percentiles =
          new Chart(
              "Latency percentiles, " + describe(heaviest),
              Chart.Axis.steps("percentile"),
              Chart.Axis.log("latency (\u00b5s)"),
              true);
      Chart saturation =
          new Chart(
              "Throughput against latency, a point for each load",
              Chart.Axis.linear("messages/s"),
              Chart.Axis.log("p99 latency (\u00b5s)"),
              true);
      Chart sizes =
          new Chart(
              "Size against speed, " + describe(heaviest),
              Chart.Axis.log("size (MB)"),
              Chart.Axis.linear("messages/s"),
              false);
      for (LoadResult row : rows) {
        if (row.format().isEmpty() || options(row).equals(options)) {
          saturation.add(row.model(), row.messagesPerSecond(), row.p99Us());
          if (row.load().equals(heaviest)) {
            row.percentilesUs()
                .forEach(
                    (percentile, latency) -> percentiles.add(row.model(), percentile, latency));
            sizes.add(
                row.model(),
                row.format().isEmpty() ? Double.NaN : (double) row.sizeBytes() / 1e6,
                row.messagesPerSecond());
          }
        }
      }
      page.heading(options.isEmpty() ? "Scores only" : "With " + options.replace(",", " and"))
          .charts(List.of(percentiles, saturation, sizes));
    }
    return page.heading("Every trial").table(table(rows));
  }
}
