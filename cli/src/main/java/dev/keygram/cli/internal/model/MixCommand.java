package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.training.InputKind;
import dev.keygram.training.Mixer;
import dev.keygram.training.Tuning;
import dev.keygram.training.spi.TrainingInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Interpolate models into one.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Mix ARPA or exact files, so that values are quantized only once. The options from --format"
          + " on need a .kgm output."
    })
public final class MixCommand implements Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "MODEL=WEIGHT",
      description =
          "An ARPA, Sphinx or listable .kgm file, and a weight above 0. The weights are divided by"
              + " their sum. With --tune they may be left out.")
  List<String> arguments = new ArrayList<>();

  @Mixin ModelOutput output = new ModelOutput();

  @Option(
      names = "--tune",
      paramLabel = "TEXT",
      description =
          "Use the weights under which this text is likeliest, and print them. It is any input that"
              + " `keygram train` reads, but none that a model was trained on. It may be repeated.")
  List<Path> tuningTexts = new ArrayList<>();

  @Option(names = "--tokenized", description = "Split the text of --tune on spaces and tabs alone.")
  boolean tokenized;

  @Mixin PlainTextOption plainText = new PlainTextOption();

  @Mixin LocaleOption language = new LocaleOption();

  @Option(
      names = "--ignore-conventions",
      description =
          "Only warn if the models disagree on locale, case, punctuation or splitting into words.")
  boolean ignoreConventions;

  @Option(names = "--max-vocab", paramLabel = "N", description = "Keep only the N likeliest words.")
  @Nullable Integer maxWords;

  @Mixin ReadOptions read = new ReadOptions();

  @Mixin CompileOptions compile = new CompileOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    long start = System.nanoTime();
    List<WeightedFile> models = arguments.stream().map(WeightedFile::parse).toList();
    check(models);
    boolean compiled = compile.isCompiled(output.file);
    Compilation compilation =
        plainText.apply(compile.prepare(terminal, read.encoding(), output.file));
    Optional.ofNullable(maxWords).ifPresent(compilation.pruner()::maxWords);
    OutputTarget target = terminal.output(output.file);
    List<InputSource> texts =
        plainText.apply(
            tuningTexts.stream().map(file -> terminal.input(file, read.encoding())).toList());
    TrainingInputs.checkNotReplacedBy(output.file, texts);
    String summary;
    try (Progress progress = terminal.progress()) {
      NgramTable mixed = mix(models, texts, terminal, progress);
      if (compiled) {
        LanguageModel model = compilation.run(mixed, progress);
        Models.save(model, target);
        summary = CompileOptions.summary(model);
      } else {
        NgramTable limited = compilation.pruner().listener(progress).prune(mixed);
        ArpaOutput.write(limited, target, terminal);
        summary = Numbers.counts(limited.counts()) + " n-grams";
      }
    }
    terminal.wrote(output.file, start, summary);
    return 0;
  }

  /** Refuses what it can before any model is read. */
  private void check(List<WeightedFile> models) throws IOException {
    checkArgument(
        !tokenized || !tuningTexts.isEmpty(),
        "--tokenized describes the text of --tune, so it needs that option");
    boolean weighted = models.stream().anyMatch(model -> model.weight() != null);
    for (WeightedFile model : models) {
      checkArgument(
          model.weight() != null || (!weighted && !tuningTexts.isEmpty()),
          "%s has no weight; give each model one, as in MODEL=0.3, or give none and use --tune",
          model.file());
      InputGuard.checkNotReplacedBy(output.file, model.file());
      if (!model.file().equals(Terminal.STANDARD) && Files.notExists(model.file())) {
        throw new InputException(model.file().toString(), "no such file");
      }
    }
  }

  /**
   * Nothing outside this method holds the models, so their memory is free for compiling the mix.
   */
  private NgramTable mix(
      List<WeightedFile> models, List<InputSource> texts, Terminal terminal, Progress progress)
      throws IOException {
    Mixer mixer = new Mixer().ignoreConventions(ignoreConventions).listener(progress);
    Optional.ofNullable(language.locale).ifPresent(mixer::locale);
    for (WeightedFile model : models) {
      InputSource source = read.source(terminal, model.file());
      mixer.add(
          source.name(),
          read.reader(progress).readTable(source),
          requireNonNullElse(model.weight(), 1.0));
    }
    if (!texts.isEmpty()) {
      report(
          mixer.tune(texts, tokenized ? InputKind.TOKENIZED : InputKind.RAW_TEXT),
          models,
          terminal);
    }
    return mixer.mix();
  }

  /** Prints the weights as arguments of this command, away from any model on standard output. */
  private void report(Tuning tuning, List<WeightedFile> models, Terminal terminal)
      throws IOException {
    for (int i = 0; i < models.size(); i++) {
      String line = models.get(i).file() + "=" + Numbers.fixed(tuning.weights().get(i), 4);
      if (output.file.equals(Terminal.STANDARD)) {
        terminal.note(line);
      } else {
        terminal.println(Printable.escape(line));
      }
    }
    terminal.out().flush();
    terminal.note(
        "Perplexity: "
            + Numbers.fixed(tuning.perplexityBefore(), 2)
            + " before and "
            + Numbers.fixed(tuning.perplexityAfter(), 2)
            + " after, over "
            + Numbers.count(tuning.tokens())
            + " tokens, leaving out "
            + Numbers.count(tuning.unknownWords())
            + " that no model has");
  }
}
