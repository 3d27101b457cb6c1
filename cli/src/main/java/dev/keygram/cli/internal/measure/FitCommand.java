package dev.keygram.cli.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Iterables;
import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.KeyboardOptions;
import dev.keygram.cli.internal.options.ModelArgument;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.evaluation.SpellerFitter;
import dev.keygram.evaluation.TestSet;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.spi.io.Outputs;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description =
        "Fit the error model, autocorrection and flags to your own errors, and write a language"
            + " file.",
    sortOptions = false,
    footer = {
      "",
      "Fit with --half odd, and then see what it gains with `keygram eval --half even --language"
          + " FILE` on the same files."
    })
public final class FitCommand implements Subcommand {
  @Mixin ModelArgument model = new ModelArgument();

  @Option(
      names = "--spelling",
      paramLabel = "FILE",
      description =
          "For flags: lines of a typed sentence, a tab and the intended one, with or without"
              + " errors; may be repeated.")
  List<Path> spelling = new ArrayList<>();

  @Option(
      names = "--pairs",
      paramLabel = "FILE",
      description =
          "For the error model: lines of a misspelling, a tab and the word; may be repeated. --half"
              + " leaves them whole.")
  List<Path> pairs = new ArrayList<>();

  @Option(
      names = "--keyboard",
      paramLabel = "FILE",
      description =
          "For the error model and autocorrection: keyboard cases, as for eval; may be repeated.")
  List<Path> keyboard = new ArrayList<>();

  @Option(
      names = "--layout",
      paramLabel = "FILE|NAME",
      description = "The keyboard that the cases were typed on. Default: the language's own.")
  @Nullable String layout;

  @Mixin HalfOption half = new HalfOption();

  @Option(
      names = "--language",
      paramLabel = "FILE",
      description = "The language file to start from. Default: English on QWERTY.")
  @Nullable Path language;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The language file to write. Default: standard output.")
  Path output = Terminal.STANDARD;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    checkArgument(
        !spelling.isEmpty() || !pairs.isEmpty() || !keyboard.isEmpty(),
        "give a file with --spelling, --pairs or --keyboard");
    long start = System.nanoTime();
    OutputTarget target = terminal.output(output);
    for (Path input :
        Iterables.concat(spelling, pairs, keyboard, Stream.ofNullable(model.file()).toList())) {
      checkArgument(
          !Outputs.wouldReplace(output, input),
          "the output would replace a file that it is fitted to; give it another name");
    }
    List<TestSet> sentences =
        HalfOption.readWhole(terminal, spelling, read.encoding(), TestSet::readSpelling);
    sentences.addAll(
        HalfOption.readWhole(terminal, keyboard, read.encoding(), TestSet::readKeyboard));
    List<TestSet> sets = new ArrayList<>(half.split(sentences));
    sets.addAll(HalfOption.readWhole(terminal, pairs, read.encoding(), TestSet::readPairs));
    SpellerFitter fitter = new SpellerFitter(read.open(terminal, model.file()));
    if (language != null) {
      fitter.language(InputSource.of(language).withEncoding(read.encoding()));
    }
    if (layout != null) {
      fitter.layout(KeyboardOptions.findLayout(layout, read.encoding()));
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (Progress progress = terminal.progress()) {
      fitter.listener(progress).writeLanguageFile(sets, OutputTarget.of(file));
    }
    // Commands read a language file in the encoding that they are given for their other files.
    byte[] encoded = file.toString(UTF_8).getBytes(requireNonNullElse(read.encoding(), UTF_8));
    Outputs.writeCompressedByName(target, out -> out.write(encoded));
    if (target.file().isPresent()) {
      terminal.wrote(output, start, "use it with --language");
    }
    return 0;
  }
}
