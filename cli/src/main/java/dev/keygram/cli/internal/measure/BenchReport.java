package dev.keygram.cli.internal.measure;

import com.google.common.collect.Lists;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.loadtest.spi.Benchmark.NamedModel;
import dev.keygram.loadtest.spi.result.BenchmarkResult;
import dev.keygram.loadtest.spi.result.KeyTiming;
import dev.keygram.loadtest.spi.result.Mode;
import dev.keygram.loadtest.spi.result.Timing;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Lays out the results of {@code bench}. */
final class BenchReport {
  record ReportJson(
      List<TimingJson> results,
      List<TimingJson> textResults,
      List<TimingJson> cachedResults,
      List<KeyRow> keyResults) {}

  record KeyRow(
      String format,
      String mode,
      String model,
      long keys,
      double meanUs,
      double p50Us,
      double p99Us) {}

  record TimingJson(
      String format,
      String mode,
      double nsPerToken,
      String model,
      long sizeBytes,
      double bytesPerNgram,
      double meanError,
      double log10Prob,
      double hitRate) {}

  private final List<BenchmarkResult> results;
  private final List<KeyRow> keyRows = new ArrayList<>();

  BenchReport(List<BenchmarkResult> results) {
    this.results = results;
  }

  void addKeys(NamedModel named, List<KeyTiming> timings) {
    for (KeyTiming timing : timings) {
      keyRows.add(
          new KeyRow(
              named.model().info().format(),
              timing.name(),
              named.name(),
              timing.keys(),
              timing.meanUs(),
              timing.p50Us(),
              timing.p99Us()));
    }
  }

  void print(Terminal terminal) throws IOException {
    tokenTable().print(terminal);
    if (!keyRows.isEmpty()) {
      terminal.println("");
      keyTable().print(terminal);
    }
  }

  private TextTable keyTable() {
    TextTable table =
        new TextTable("model", "format", "mode", "keys", "mean us", "p50 us", "p99 us");
    for (KeyRow row : keyRows) {
      table.add(
          row.model(),
          row.format(),
          row.mode(),
          Numbers.count(row.keys()),
          Numbers.fixed(row.meanUs(), 1),
          Numbers.fixed(row.p50Us(), 1),
          Numbers.fixed(row.p99Us(), 1));
    }
    return table;
  }

  private TextTable tokenTable() {
    TextTable table =
        new TextTable(
            "model",
            "format",
            "size",
            "bytes per n-gram",
            "error",
            "single",
            "batch",
            "text",
            "cached",
            "hit rate");
    for (BenchmarkResult result : results) {
      List<String> cells =
          Lists.newArrayList(
              result.model(),
              result.format(),
              Numbers.bytes(result.sizeBytes()),
              Numbers.fixed(result.bytesPerNgram(), 2),
              Double.isNaN(result.meanError()) ? "" : Numbers.fixed(result.meanError(), 4));
      for (Mode mode : Mode.values()) {
        Timing timing = result.timings().get(mode);
        cells.add(timing == null ? "" : Numbers.fixed(timing.nsPerToken(), 1));
      }
      Timing cached = result.timings().get(Mode.CACHED);
      cells.add(cached == null ? "" : Numbers.percent(cached.hitRate()));
      table.add(cells.toArray(String[]::new));
    }
    return table;
  }

  ReportJson toJson() {
    return new ReportJson(
        timings(List.of(Mode.SINGLE, Mode.BATCH)),
        timings(List.of(Mode.TEXT)),
        timings(List.of(Mode.CACHED)),
        keyRows);
  }

  private List<TimingJson> timings(List<Mode> modes) {
    List<TimingJson> timings = new ArrayList<>();
    for (BenchmarkResult result : results) {
      for (Mode mode : modes) {
        Timing timing = result.timings().get(mode);
        if (timing != null) {
          timings.add(
              new TimingJson(
                  result.format(),
                  mode.label(),
                  timing.nsPerToken(),
                  result.model(),
                  result.sizeBytes(),
                  result.bytesPerNgram(),
                  result.meanError(),
                  timing.log10Prob(),
                  timing.hitRate()));
        }
      }
    }
    return timings;
  }
}
