package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Strings;
import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.Converters;
import dev.keygram.cli.internal.options.ListFile;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.training.Smoothing;
import dev.keygram.training.Trainer;
import dev.keygram.training.spi.TrainingInputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Train a model on your own text.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "A line break always ends a sentence. The options from --format on need a .kgm output."
    })
public final class TrainCommand implements Subcommand {
  enum SmoothingName {
    KN,
    KATZ
  }

  @Parameters(
      paramLabel = "TEXT",
      description =
          "Text or JSON Lines, in files, folders or tar archives, which may be compressed. Default:"
              + " standard input.")
  List<Path> inputs = new ArrayList<>();

  @Mixin ModelOutput output = new ModelOutput();

  @Option(
      names = "--order",
      paramLabel = "N",
      description = "The words in the longest n-grams. Default: ${DEFAULT-VALUE}.")
  int order = 3;

  @Option(
      names = "--smoothing",
      paramLabel = "kn|katz",
      description = "Modified Kneser-Ney, or Katz with Good-Turing. Default: kn.")
  SmoothingName smoothing = SmoothingName.KN;

  @Option(
      names = "--min-count",
      paramLabel = "N",
      split = ",",
      defaultValue = "1",
      description =
          "How often an n-gram must occur, by order, such as 1,1,2. The last holds for higher"
              + " orders.")
  List<Long> minCounts = new ArrayList<>();

  @Option(
      names = "--vocab",
      paramLabel = "FILE",
      description = "The model's words. Any other becomes <unk>.")
  @Nullable Path vocabulary;

  @Option(names = "--max-vocab", paramLabel = "N", description = "Keep only the N commonest words.")
  int maxWords = Integer.MAX_VALUE;

  @Mixin LocaleOption language = new LocaleOption();

  @Mixin TrainingInputOptions input = new TrainingInputOptions();

  @Mixin PlainTextOption plainText = new PlainTextOption();

  @Option(
      names = "--write-counts",
      description = "Write counts instead of a model, for a later --from-counts.")
  boolean countsOnly;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "The memory for counting and estimating. Default: half of the heap, up to 1GB.")
  @Nullable Long memory;

  @Option(
      names = "--temp-dir",
      paramLabel = "DIR",
      description = "Where sorted runs go. Default: the system's temporary folder.")
  Path temporary = systemTemporaryFolder();

  @Mixin CompileOptions compile = new CompileOptions();

  static Path systemTemporaryFolder() {
    return Path.of(
        requireNonNullElse(
            Strings.emptyToNull(System.getenv("TMPDIR")), System.getProperty("java.io.tmpdir")));
  }

  @Override
  public int run(Terminal terminal) throws IOException {
    long start = System.nanoTime();
    boolean compiled = compile.isCompiled(output.file);
    check(compiled);
    InputGuard.checkNotReplacedBy(output.file, vocabulary);
    Compilation compilation =
        plainText.apply(compile.prepare(terminal, input.encoding, output.file));
    compilation.learner().temporaryFolder(temporary);
    Optional.ofNullable(memory).ifPresent(compilation.learner()::memory);
    OutputTarget target = terminal.output(output.file);
    List<InputSource> sources =
        plainText.apply(
            (inputs.isEmpty() ? List.of(Terminal.STANDARD) : inputs)
                .stream().map(file -> terminal.input(file, input.encoding)).toList());
    String summary;
    try (Progress progress = terminal.progress()) {
      Trainer trainer = trainer().listener(progress);
      if (countsOnly) {
        trainer.writeCounts(sources, target);
        summary = "counts";
      } else if (compiled) {
        TrainingInputs.checkNotReplacedBy(output.file, sources);
        LanguageModel model = compilation.run(trainer.train(sources), progress);
        Models.save(model, target);
        summary = CompileOptions.summary(model);
      } else {
        summary = Numbers.counts(trainer.writeArpa(sources, target)) + " n-grams";
      }
    }
    terminal.wrote(output.file, start, summary);
    return 0;
  }

  private void check(boolean compiled) {
    input.check(vocabulary != null);

    checkArgument(
        !countsOnly
            || (!compiled && maxWords == Integer.MAX_VALUE && Collections.max(minCounts) == 1),
        "--write-counts writes text, and every count; give --min-count and --max-vocab when you"
            + " train from the counts");
  }

  private Trainer trainer() throws IOException {
    Trainer trainer =
        input
            .trainer()
            .order(order)
            .smoothing(smoothing == SmoothingName.KATZ ? Smoothing.KATZ : Smoothing.KNESER_NEY)
            .minCounts(minCounts)
            .maxWords(maxWords)
            .writtenForms(!compile.noForms)
            .temporaryFolder(temporary);
    Optional.ofNullable(language.locale).ifPresent(trainer::locale);
    Optional.ofNullable(memory).ifPresent(trainer::memory);
    return vocabulary == null
        ? trainer
        : trainer.vocabulary(ListFile.vocabulary(vocabulary, input.encoding));
  }
}
