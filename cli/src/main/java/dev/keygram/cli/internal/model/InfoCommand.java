package dev.keygram.cli.internal.model;

import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.cli.internal.options.ModelArgument;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelFileInfo;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Describe a model, with the bytes in each of its parts.",
    sortOptions = false)
public final class InfoCommand implements Subcommand {
  @Mixin ModelArgument argument = new ModelArgument();

  @Option(names = "--json", description = "Write JSON.")
  boolean json;

  @Mixin ReadOptions read = new ReadOptions();

  record InfoJson(
      String format,
      int order,
      List<Long> ngramCounts,
      long sizeBytes,
      double falsePositiveRate,
      Map<String, String> properties,
      Map<String, Long> partBytes) {}

  @Override
  public int run(Terminal terminal) throws IOException {
    LanguageModel model = read.open(terminal, argument.file());
    ModelInfo info = model.info();
    ModelFileInfo file = Models.describe(model);
    Map<String, Long> parts = new LinkedHashMap<>();
    parts.put(
        "header",
        info.sizeBytes() - file.sectionBytes().values().stream().mapToLong(Long::longValue).sum());
    parts.putAll(file.sectionBytes());
    if (json) {
      JsonLine.print(
          terminal,
          new InfoJson(
              info.format(),
              info.order(),
              info.counts(),
              info.sizeBytes(),
              info.falsePositiveRate(),
              file.properties(),
              parts));
      return 0;
    }
    terminal.println("format: " + info.format() + ", version " + file.formatVersion());
    terminal.println("order: " + info.order());
    terminal.println(
        "n-grams: " + Numbers.counts(info.counts()) + " = " + Numbers.count(info.ngramCount()));
    for (Map.Entry<String, String> property : file.properties().entrySet()) {
      if (!property.getKey().equals("counts")) {
        terminal.println(Printable.escape(property.getKey() + ": " + property.getValue()));
      }
    }
    terminal.println("");
    TextTable table = new TextTable("part", "bytes", "share", "bytes per n-gram");
    parts.put("total", info.sizeBytes());
    parts.forEach(
        (name, bytes) ->
            table.add(
                name,
                Numbers.count(bytes),
                Numbers.percent((double) bytes / info.sizeBytes()),
                Numbers.fixed((double) bytes / info.ngramCount(), 3)));
    table.print(terminal);
    return 0;
  }
}
