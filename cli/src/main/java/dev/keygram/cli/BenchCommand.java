package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.loadtest.bench.Benchmark;
import dev.keygram.loadtest.bench.Contender;
import dev.keygram.loadtest.bench.Corpus;
import dev.keygram.loadtest.bench.Fidelity;
import dev.keygram.loadtest.bench.KenLm;
import dev.keygram.loadtest.bench.ModelContender;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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

  @Option(
      names = "--kenlm",
      paramLabel = "DIR",
      description = "Also time KenLM on each exact model, with its programs from this folder.")
  @Nullable Path kenLmFolder;

  @Option(names = "--json", description = "Write JSON.")
  boolean json;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException, InterruptedException {
    checkArgument(rounds > 0, "--rounds must be at least 1");
    checkArgument(cacheEntries >= 0, "--cache-size can't be negative");
    Corpus corpus = corpus(terminal, text);
    Corpus errorCorpus = errorText == null ? corpus : corpus(terminal, errorText);
    BenchReport report;
    try (KenLm kenLm = kenLmFolder == null ? null : new KenLm(kenLmFolder)) {
      List<Named> models = models(terminal);
      checkArgument(
          kenLm == null || models.stream().anyMatch(Named::isExact),
          "--kenlm needs an ARPA or exact model among --model, to build KenLM's from");
      List<Contender> contenders = new ArrayList<>();
      for (Named named : models) {
        contenders.add(
            new ModelContender(
                named.facts(models, errorCorpus), named.model(), corpus, cacheEntries));
        if (kenLm != null && named.isExact()) {
          terminal.note("Building KenLM's models of " + named.name() + "...");
          contenders.addAll(kenLm.contenders(named.name(), named.model(), corpus, errorCorpus));
        }
      }
      try (Progress progress = terminal.progress("Timing")) {
        report = new BenchReport(Benchmark.run(contenders, rounds, progress::progress));
      }
    }
    if (json) {
      JsonLine.print(terminal, report::writeJson);
    } else {
      report.table().print(terminal);
    }
    return 0;
  }

  private Corpus corpus(Terminal terminal, Path file) throws IOException {
    try (SourceStream source = terminal.open(file)) {
      return Corpus.read(source, read.encoding);
    }
  }

  private List<Named> models(Terminal terminal) throws IOException {
    List<Named> models = new ArrayList<>();
    if (files.isEmpty()) {
      Starter.inEveryFormat(terminal)
          .values()
          .forEach(model -> models.add(new Named("starter", model)));
    }
    for (Path file : files) {
      String name = String.valueOf(file.getFileName());
      if (allFormats) {
        Formats.compileAll(read.readTable(terminal, file))
            .values()
            .forEach(model -> models.add(new Named(name, model)));
      } else {
        models.add(new Named(name, read.open(terminal, file)));
      }
    }
    return models;
  }

  private record Named(String name, BackoffModel model) {
    boolean isExact() {
      return model.info().format().equals("exact");
    }

    /** Compares it with the first exact model that has as many words. */
    Contender.Facts facts(List<Named> all, Corpus errorCorpus) {
      Optional<BackoffModel> original =
          all.stream()
              .filter(
                  other ->
                      other.isExact()
                          && other.model.vocabulary().size() == model.vocabulary().size())
              .map(Named::model)
              .findFirst();
      return new Contender.Facts(
          name,
          model.info().format(),
          model.info().sizeBytes(),
          model.sourceNgrams(),
          original.map(exact -> Fidelity.meanError(exact, model, errorCorpus)).orElse(Double.NaN));
    }
  }
}
