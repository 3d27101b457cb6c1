package dev.keygram.cli;

import com.google.common.collect.Lists;
import com.google.gson.stream.JsonWriter;
import dev.keygram.client.KeygramClient;
import dev.keygram.loadtest.report.Numbers;
import dev.keygram.v1.CacheStats;
import dev.keygram.v1.Model;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "List a server's models, with their cache hit rates. The default server is"
            + " localhost:50051.",
    sortOptions = false)
final class ModelsCommand implements Subcommand {
  @Mixin ConnectOptions connect = new ConnectOptions();

  @Option(names = "--json", description = "Write one JSON object a model.")
  boolean json;

  @Override
  public int run(Terminal terminal) throws IOException {
    List<Model> models;
    try (RemoteBackend backend = new RemoteBackend(connect, new ModelOptions())) {
      models = backend.call(KeygramClient::listModels);
    }
    if (json) {
      for (Model model : models) {
        JsonLine.print(terminal, out -> writeJson(out, model));
      }
      return 0;
    }
    TextTable table =
        new TextTable("name", "format", "n-grams", "size", "cache entries", "hit rate");
    for (Model model : models) {
      CacheStats cache = model.getCache();
      table.add(
          model.getName(),
          model.getFormat(),
          Numbers.counts(model.getNgramCountsList()),
          Numbers.bytes(model.getSizeBytes()),
          model.hasCache()
              ? Numbers.count(cache.getEntries()) + " of " + Numbers.count(cache.getCapacity())
              : "",
          model.hasCache() ? Numbers.percent(cache.getHitRate()) : "");
    }
    table.print(terminal);
    return 0;
  }

  private static void writeJson(JsonWriter out, Model model) throws IOException {
    out.name("name")
        .value(model.getName())
        .name("format")
        .value(model.getFormat())
        .name("order")
        .value(model.getOrder());
    JsonLine.counts(out, "ngram_counts", model.getNgramCountsList());
    out.name("size_bytes")
        .value(model.getSizeBytes())
        .name("false_positive_rate")
        .value(model.getFalsePositiveRate());
    out.name("generation").value(model.getGeneration());
    JsonLine.strings(
        out,
        "abilities",
        Lists.transform(
            model.getAbilitiesList(),
            ability -> ability.name().replace("ABILITY_", "").toLowerCase(Locale.ROOT)));
    if (model.hasCache()) {
      CacheStats cache = model.getCache();
      out.name("cache")
          .beginObject()
          .name("capacity")
          .value(cache.getCapacity())
          .name("entries")
          .value(cache.getEntries());
      out.name("hits")
          .value(cache.getHits())
          .name("misses")
          .value(cache.getMisses())
          .name("hit_rate")
          .value(cache.getHitRate())
          .endObject();
    }
  }
}
