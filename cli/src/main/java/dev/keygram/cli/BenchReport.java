package dev.keygram.cli;

import com.google.gson.stream.JsonWriter;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.loadtest.bench.Benchmark;
import dev.keygram.loadtest.bench.Corpus;
import dev.keygram.loadtest.bench.Fidelity;
import dev.keygram.loadtest.bench.Mode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The results of {@code bench}, with each model's size and error. */
final class BenchReport {
  private record Row(
      Benchmark.Entrant entrant,
      double bytesPerNgram,
      double meanError,
      Map<Mode, Benchmark.Timing> timings) {}

  private final List<Row> rows = new ArrayList<>();

  BenchReport(
      List<Benchmark.Entrant> entrants, List<Benchmark.Timing> timings, Corpus errorCorpus) {
    for (Benchmark.Entrant entrant : entrants) {
      LanguageModel model = entrant.model();
      Optional<LanguageModel> original =
          entrants.stream()
              .map(Benchmark.Entrant::model)
              .filter(other -> isOriginal(other, model))
              .findFirst();
      Map<Mode, Benchmark.Timing> own = new EnumMap<>(Mode.class);
      timings.stream()
          .filter(timing -> timing.entrant().equals(entrant))
          .forEach(timing -> own.put(timing.mode(), timing));
      rows.add(
          new Row(
              entrant,
              (double) model.info().sizeBytes() / model.info().ngramCount(),
              original
                  .map(exact -> Fidelity.meanError(exact, model, errorCorpus))
                  .orElse(Double.NaN),
              own));
    }
  }

  private static boolean isOriginal(LanguageModel candidate, LanguageModel model) {
    return candidate.info().format().equals("exact")
        && candidate.vocabulary().size() == model.vocabulary().size();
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
    for (Row row : rows) {
      ModelInfo info = row.entrant().model().info();
      List<String> cells =
          new ArrayList<>(
              List.of(
                  row.entrant().name(),
                  info.format(),
                  Numbers.bytes(info.sizeBytes()),
                  Numbers.fixed(row.bytesPerNgram(), 2),
                  Double.isNaN(row.meanError()) ? "" : Numbers.fixed(row.meanError(), 4)));
      for (Mode mode : Mode.values()) {
        Benchmark.Timing timing = row.timings().get(mode);
        cells.add(timing == null ? "" : Numbers.fixed(timing.nsPerToken(), 1));
      }
      Benchmark.Timing cached = row.timings().get(Mode.CACHED);
      cells.add(cached == null ? "" : Numbers.percent(cached.hitRate().orElseThrow()));
      table.add(cells.toArray(String[]::new));
    }
    return table;
  }

  void writeJson(JsonWriter json) throws IOException {
    writeTimings(json, "results", Set.of(Mode.SINGLE, Mode.BATCH));
    writeTimings(json, "text_results", Set.of(Mode.TEXT));
    writeTimings(json, "cached_results", Set.of(Mode.CACHED));
  }

  private void writeTimings(JsonWriter json, String name, Set<Mode> modes) throws IOException {
    json.name(name).beginArray();
    for (Row row : rows) {
      ModelInfo info = row.entrant().model().info();
      for (Benchmark.Timing timing : row.timings().values()) {
        if (modes.contains(timing.mode())) {
          json.beginObject()
              .name("format")
              .value(info.format())
              .name("mode")
              .value(timing.mode().label())
              .name("ns_per_token")
              .value(timing.nsPerToken());
          json.name("model")
              .value(row.entrant().name())
              .name("size_bytes")
              .value(info.sizeBytes())
              .name("bytes_per_ngram")
              .value(row.bytesPerNgram());
          JsonLine.number(json, "mean_error", row.meanError());
          JsonLine.number(json, "log10_prob", timing.log10Prob());
          if (timing.hitRate().isPresent()) {
            json.name("hit_rate").value(timing.hitRate().getAsDouble());
          }
          json.endObject();
        }
      }
    }
    json.endArray();
  }
}
