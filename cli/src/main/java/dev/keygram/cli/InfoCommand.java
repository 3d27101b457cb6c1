package dev.keygram.cli;

import com.google.gson.stream.JsonWriter;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.loadtest.report.Numbers;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Describe a model, with the bytes in each of its parts.",
    sortOptions = false)
final class InfoCommand implements Subcommand {
  @Mixin ModelArgument argument = new ModelArgument();

  @Option(names = "--json", description = "Write JSON.")
  boolean json;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    BackoffModel model = read.open(terminal, argument.file());
    ModelInfo info = model.info();
    Map<String, Long> parts = new LinkedHashMap<>();
    parts.put(
        "header",
        info.sizeBytes()
            - model.file().sections().values().stream().mapToLong(Bytes::length).sum());
    model.file().sections().forEach((name, bytes) -> parts.put(name, bytes.length()));
    if (json) {
      JsonLine.print(terminal, out -> writeJson(out, model, parts));
      return 0;
    }

    terminal.println("format: " + info.format() + ", version " + model.file().formatVersion());
    terminal.println("order: " + info.order());
    terminal.println(
        "n-grams: " + Numbers.counts(info.counts()) + " = " + Numbers.count(info.ngramCount()));
    for (Map.Entry<String, String> property : model.file().properties().entrySet()) {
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

  private static void writeJson(JsonWriter out, BackoffModel model, Map<String, Long> parts)
      throws IOException {
    ModelInfo info = model.info();
    out.name("format").value(info.format()).name("order").value(info.order());
    JsonLine.counts(out, "ngram_counts", info.counts());
    out.name("size_bytes")
        .value(info.sizeBytes())
        .name("false_positive_rate")
        .value(info.falsePositiveRate());
    out.name("properties").beginObject();
    for (Map.Entry<String, String> property : model.file().properties().entrySet()) {
      out.name(property.getKey()).value(property.getValue());
    }
    out.endObject().name("part_bytes").beginObject();
    for (Map.Entry<String, Long> part : parts.entrySet()) {
      out.name(part.getKey()).value(part.getValue());
    }
    out.endObject();
  }
}
