package dev.keygram.cli;

import com.google.gson.stream.JsonWriter;
import dev.keygram.loadtest.bench.Benchmark;
import dev.keygram.loadtest.bench.Contender;
import dev.keygram.loadtest.bench.Mode;
import dev.keygram.loadtest.report.Numbers;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Prints the results of {@code bench}. */
final class BenchReport {
  private final List<Benchmark.Result> results;

  BenchReport(List<Benchmark.Result> results) {
    this.results = results;
  }

  TextTable table() {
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
    for (Benchmark.Result result : results) {
      Contender.Facts facts = result.facts();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  facts.model(),
                  facts.format(),
                  Numbers.bytes(facts.sizeBytes()),
                  Numbers.fixed(facts.bytesPerNgram(), 2),
                  Double.isNaN(facts.meanError()) ? "" : Numbers.fixed(facts.meanError(), 4)));
      for (Mode mode : Mode.values()) {
        Contender.Lap lap = result.laps().get(mode);
        cells.add(lap == null ? "" : Numbers.fixed(lap.nsPerToken(), 1));
      }
      Contender.Lap cached = result.laps().get(Mode.CACHED);
      cells.add(cached == null ? "" : Numbers.percent(cached.hitRate()));
      table.add(cells.toArray(String[]::new));
    }
    return table;
  }

  void writeJson(JsonWriter json) throws IOException {
    writeLaps(json, "results", List.of(Mode.SINGLE, Mode.BATCH));
    writeLaps(json, "text_results", List.of(Mode.TEXT));
    writeLaps(json, "cached_results", List.of(Mode.CACHED));
  }

  private void writeLaps(JsonWriter json, String name, List<Mode> modes) throws IOException {
    json.name(name).beginArray();
    for (Benchmark.Result result : results) {
      Contender.Facts facts = result.facts();
      for (Mode mode : modes) {
        Contender.Lap lap = result.laps().get(mode);
        if (lap != null) {
          json.beginObject()
              .name("format")
              .value(facts.format())
              .name("mode")
              .value(mode.label())
              .name("ns_per_token")
              .value(lap.nsPerToken());
          json.name("model")
              .value(facts.model())
              .name("size_bytes")
              .value(facts.sizeBytes())
              .name("bytes_per_ngram")
              .value(facts.bytesPerNgram());
          JsonLine.number(json, "mean_error", facts.meanError());
          JsonLine.number(json, "log10_prob", lap.log10Prob());
          JsonLine.number(json, "hit_rate", lap.hitRate());
          json.endObject();
        }
      }
    }
    json.endArray();
  }
}
