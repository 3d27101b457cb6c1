package dev.keygram.cli.internal.serve;

import com.google.common.collect.Lists;
import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.cli.internal.options.ConnectOptions;
import dev.keygram.client.KeygramClient;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.v1.CacheStats;
import dev.keygram.v1.Model;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "List a server's models, with their cache hit rates. The default server is"
            + " localhost:50051.",
    sortOptions = false)
public final class ModelsCommand implements Subcommand {
  @Mixin ConnectOptions connect = new ConnectOptions();

  @Option(names = "--json", description = "Write one JSON object a model.")
  boolean json;

  record ModelJson(
      String name,
      String format,
      String locale,
      int order,
      List<Long> ngramCounts,
      long sizeBytes,
      double falsePositiveRate,
      long generation,
      List<String> abilities,
      @Nullable CacheJson cache) {}

  record CacheJson(long capacity, long entries, long hits, long misses, double hitRate) {}

  @Override
  public int run(Terminal terminal) throws IOException {
    List<Model> models;
    try (KeygramClient client = connect.patientClient()) {
      models = client.listModels();
    } catch (StatusRuntimeException e) {
      throw connect.explain(e);
    }
    if (json) {
      for (Model model : models) {
        JsonLine.print(terminal, toJson(model));
      }
      return 0;
    }
    TextTable table =
        new TextTable("name", "format", "locale", "n-grams", "size", "cache entries", "hit rate");
    for (Model model : models) {
      CacheStats cache = model.getCache();
      table.add(
          model.getName(),
          model.getFormat(),
          model.getLocale(),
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

  private static ModelJson toJson(Model model) {
    CacheStats cache = model.getCache();
    return new ModelJson(
        model.getName(),
        model.getFormat(),
        model.getLocale(),
        model.getOrder(),
        model.getNgramCountsList(),
        model.getSizeBytes(),
        model.getFalsePositiveRate(),
        model.getGeneration(),
        Lists.transform(
            model.getAbilitiesList(),
            ability -> ability.name().replace("ABILITY_", "").toLowerCase(Locale.ROOT)),
        model.hasCache()
            ? new CacheJson(
                cache.getCapacity(),
                cache.getEntries(),
                cache.getHits(),
                cache.getMisses(),
                cache.getHitRate())
            : null);
  }
}
