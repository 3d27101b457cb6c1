package dev.keygram.cli.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.KeyboardOptions;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.cli.internal.options.Starter;
import dev.keygram.evaluation.spi.measure.Corpus;
import dev.keygram.formats.spi.table.BulkCompiler;
import dev.keygram.loadtest.spi.Benchmark;
import dev.keygram.loadtest.spi.Benchmark.NamedModel;
import dev.keygram.loadtest.spi.KeyBenchmark;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Time models on one warm thread.",
    sortOptions = false,
    footer = {
      "",
      "Times are nanoseconds a token. `single` and `batch` take word ids, and `text` starts from"
          + " UTF-8. The error is the mean log10 difference from the first exact model."
    })
public final class BenchCommand implements Subcommand {
  @Option(
      names = "--model",
      arity = "1..*",
      paramLabel = "MODEL",
      description = "Models to time. Default: the starter model in every format.")
  List<Path> files = new ArrayList<>();

  @Option(
      names = "--all-formats",
      description = "Compile each model to every format first, at default settings.")
  boolean allFormats;

  @Option(
      names = "--text",
      required = true,
      paramLabel = "FILE",
      description = "Tokenized text, one sentence a line.")
  Path text = Terminal.STANDARD;

  @Option(
      names = "--error-text",
      paramLabel = "FILE",
      description = "The text to measure the error on. Default: the same.")
  @Nullable Path errorText;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Timed passes, of which the median counts. Default: ${DEFAULT-VALUE}.")
  int rounds = 5;

  @Option(
      names = "--cache-size",
      paramLabel = "ENTRIES",
      description = "Also time single calls through a lookup cache of this size.")
  long cacheEntries;

  @Option(
      names = "--kenlm",
      paramLabel = "DIR",
      description = "Also time KenLM on each exact model, with its programs from this folder.")
  @Nullable Path kenLmFolder;

  @Option(
      names = "--keyboard",
      paramLabel = "FILE",
      description =
          "Also time three suggestions at each key of these keyboard cases, as for eval;"
              + " with --layout, with their taps too.")
  @Nullable Path keyboard;

  @Mixin KeyboardOptions typedOn = new KeyboardOptions();

  @Option(names = "--json", description = "Write JSON.")
  boolean json;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException, InterruptedException {
    checkArgument(rounds > 0, "--rounds must be at least 1");
    checkArgument(cacheEntries >= 0, "--cache-size can't be negative");

    Corpus corpus = Corpus.read(terminal.input(text, read.encoding()));
    Corpus errorCorpus =
        errorText == null ? corpus : Corpus.read(terminal.input(errorText, read.encoding()));
    KeyBenchmark keys =
        keyboard == null ? null : new KeyBenchmark(terminal.input(keyboard, read.encoding()));
    KeyboardOptions.Chosen chosen = typedOn.read(read.encoding());
    if (kenLmFolder != null) {
      Benchmark.checkKenLm(kenLmFolder);
    }
    List<NamedModel> models = models(terminal);
    checkArgument(
        kenLmFolder == null || models.stream().anyMatch(NamedModel::isExact),
        "--kenlm needs an ARPA or exact model among --model, to build KenLM's from");
    BenchReport report;
    try (Progress progress = terminal.progress()) {
      report =
          new BenchReport(
              new Benchmark(corpus, errorCorpus, rounds, cacheEntries, kenLmFolder)
                  .run(models, progress));
      if (keys != null) {
        for (NamedModel named : models) {
          List<KeyBenchmark.Contender> contenders =
              keys.keygram(
                  named.model(), chosen.apply(TypingOptions.SENTENCE), chosen.layout() != null);
          report.addKeys(named, keys.run(contenders, rounds, progress));
        }
      }
    }
    if (json) {
      JsonLine.print(terminal, report.toJson());
    } else {
      report.print(terminal);
    }
    return 0;
  }

  private List<NamedModel> models(Terminal terminal) throws IOException {
    List<NamedModel> models = new ArrayList<>();
    if (files.isEmpty()) {
      Starter.inEveryFormat(terminal)
          .values()
          .forEach(model -> models.add(new NamedModel("starter", model)));
    }
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      if (allFormats) {
        BulkCompiler.inEveryFormat(read.readTable(terminal, file))
            .values()
            .forEach(model -> models.add(new NamedModel(name, model)));
      } else {
        models.add(new NamedModel(name, read.open(terminal, file)));
      }
    }
    return models;
  }
}
