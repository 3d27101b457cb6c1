package dev.keygram.cli;

import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.engine.BackoffModel;
import dev.keygram.formats.internal.engine.FormatOptions;
import dev.keygram.formats.internal.io.Source;
import dev.keygram.formats.internal.table.NgramTable;
import dev.keygram.loadtest.bench.Benchmark;
import dev.keygram.loadtest.bench.Corpus;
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
final class BenchCommand implements Subcommand {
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

  @Option(names = "--json", description = "Write JSON.")
  boolean json;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    Corpus corpus = corpus(terminal, text);
    Corpus errorCorpus = errorText == null ? corpus : corpus(terminal, errorText);
    Benchmark benchmark = new Benchmark(corpus, rounds, cacheEntries);
    List<Benchmark.Entrant> entrants = entrants(terminal);
    List<Benchmark.Timing> timings;
    try (Progress progress = terminal.progress("Timing")) {
      timings = benchmark.run(entrants, progress::progress);
    }
    BenchReport report = new BenchReport(entrants, timings, errorCorpus);
    if (json) {
      JsonLine.print(terminal, report::writeJson);
    } else {
      report.table().print(terminal);
    }
    return 0;
  }

  private Corpus corpus(Terminal terminal, Path file) throws IOException {
    try (Source source = terminal.open(file)) {
      return Corpus.read(source, read.encoding);
    }
  }

  private List<Benchmark.Entrant> entrants(Terminal terminal) throws IOException {
    List<Benchmark.Entrant> entrants = new ArrayList<>();
    if (files.isEmpty()) {
      Starter.inEveryFormat(terminal)
          .values()
          .forEach(model -> entrants.add(new Benchmark.Entrant("starter", model)));
    }
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      if (allFormats) {
        NgramTable table = read.readTable(terminal, file);
        Formats.all()
            .forEach(
                format ->
                    entrants.add(
                        new Benchmark.Entrant(
                            name, BackoffModel.compile(table, format, FormatOptions.NONE))));
      } else {
        entrants.add(new Benchmark.Entrant(name, read.open(terminal, file)));
      }
    }
    return entrants;
  }
}
