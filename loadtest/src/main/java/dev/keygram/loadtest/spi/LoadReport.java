package dev.keygram.loadtest.spi;

import dev.keygram.evaluation.spi.report.Chart;
import dev.keygram.evaluation.spi.report.Page;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import dev.keygram.loadtest.spi.result.Workload;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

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
            "text",
            "streams",
            "rate",
            "messages/s",
            "vs echo",
            "p50 us",
            "vs echo",
            "p99 us",
            "vs echo",
            "p99.9 us",
            "server CPU us",
            "hit rate",
            "list hit rate",
            "vs no cache",
            "checked",
            "errors"));
    for (LoadResult row : rows) {
      table.add(
          List.of(
              row.model(),
              row.format().isEmpty() ? "" : Numbers.bytes(row.sizeBytes()),
              options(row),
              row.textRepeated() ? "repeated" : "",
              Numbers.count(row.streams()),
              row.rate() == 0 ? "" : whole(row.rate()),
              whole(row.messagesPerSecond()),
              percent(row.throughputVsEcho()),
              whole(row.p50Us()),
              times(row.p50VsEcho()),
              whole(row.p99Us()),
              times(row.p99VsEcho()),
              whole(row.p999Us()),
              tenths(row.serverCpuUs()),
              percent(row.hitRate()),
              percent(row.suggestionHitRate()),
              times(row.throughputVsCacheOff()),
              Numbers.count(row.checked()),
              Numbers.count(row.errors())));
    }
    return table;
  }

  /** Returns a warning if any server was typed some lines twice. */
  public static Optional<String> repetition(LoadTest.Results results) {
    return results.rows().stream().anyMatch(LoadResult::textRepeated)
        ? Optional.of(
            "the text of "
                + Numbers.count(results.textWords())
                + " words ran out and was typed again, which flatters a cache")
        : Optional.empty();
  }

  /** Returns a table that compares the models under one load, fastest first for each setting. */
  private static List<List<String>> comparison(List<LoadResult> rows) {
    List<List<String>> table = new ArrayList<>();
    table.add(
        List.of(
            "model",
            "format",
            "size",
            "options",
            "messages/s",
            "vs echo",
            "cache on \u00f7 off",
            "hit rate",
            "list hit rate",
            "server CPU \u00b5s"));
    rows.stream()
        .sorted(
            Comparator.comparing(LoadReport::options)
                .thenComparing(LoadResult::messagesPerSecond, Comparator.reverseOrder()))
        .forEach(
            row ->
                table.add(
                    List.of(
                        row.model(),
                        row.format(),
                        Numbers.bytes(row.sizeBytes()),
                        options(row),
                        whole(row.messagesPerSecond()),
                        percent(row.throughputVsEcho()),
                        times(row.throughputVsCacheOff()),
                        percent(row.hitRate()),
                        percent(row.suggestionHitRate()),
                        tenths(row.serverCpuUs()))));
    return table;
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? "" : Numbers.percent(share);
  }

  private static String times(double ratio) {
    return Double.isNaN(ratio) ? "" : Numbers.fixed(ratio, 2) + "x";
  }

  private static String tenths(double value) {
    return Double.isNaN(value) ? "" : Numbers.fixed(value, 1);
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

  public static Page page(LoadTest test, LoadTest.Results results) {
    List<LoadResult> rows = results.rows();
    boolean keys = test.workload() == Workload.KEYS;
    long errors = rows.stream().mapToLong(LoadResult::errors).sum();
    Page page = new Page("Keygram load test");
    page.paragraph(
        "Typists shared out a text of "
            + Numbers.count(results.textWords())
            + " words, and sent "
            + (keys
                ? "each character, slip and backspace with a request for three suggestions"
                : "it word by word, with slips, backspaces and edits")
            + ". Each trial was measured for "
            + Numbers.fixed(test.duration().toMillis() / 1e3, 1)
            + " s after a warm-up"
            + (test.rounds() > 1 ? ", and the median of " + test.rounds() + " rounds is shown" : "")
            + ". The echo is a bare gRPC server on the load generator's machine: no server can beat"
            + " it by much. "
            + Numbers.count(rows.stream().mapToLong(LoadResult::checked).sum())
            + " answers were checked, and there were "
            + (errors == 0 ? "no" : Numbers.count(errors))
            + " errors.");
    repetition(results).ifPresent(warning -> page.paragraph("Warning: " + warning + "."));
    rows.stream()
        .filter(row -> row.errors() > 0)
        .limit(5)
        .forEach(row -> page.paragraph("First error of " + row.model() + ": " + row.firstError()));
    Load heaviest =
        Collections.max(
            test.loads(), Comparator.comparingInt(Load::streams).thenComparingDouble(Load::rate));
    page.heading("Models compared, " + describe(heaviest))
        .table(
            comparison(
                rows.stream()
                    .filter(row -> !row.format().isEmpty() && row.load().equals(heaviest))
                    .toList()));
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
      page.heading(
              options.isEmpty()
                  ? (keys ? "Suggestions only" : "Scores only")
                  : "With " + options.replace(",", " and"))
          .charts(List.of(percentiles, saturation, sizes));
    }
    return page.heading("Every trial").table(table(rows));
  }
}
