package dev.keygram.cli.internal.model;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.formats.ModelReader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.starter.StarterModel;
import dev.keygram.training.spi.TrainingInputs;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of a subcommand that compares texts with a general model, and writes text. */
final class ComparedTextOptions {
  @Parameters(
      paramLabel = "TEXT",
      description =
          "Raw text, as `keygram train` reads it. A folder or an archive is one text. Default:"
              + " standard input.")
  List<Path> inputs = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT",
      description =
          "The file to write, which may end in .gz, .bz2, .xz or .zst. Default: standard output.")
  Path output = Terminal.STANDARD;

  @Option(
      names = "--model",
      paramLabel = "FILE",
      description =
          "The general model, which also decides the case and the locale. Default: the starter"
              + " model.")
  @Nullable Path model;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description =
          "The encoding of the files that are read. Default: UTF-8, or UTF-16 if detected.")
  @Nullable Charset encoding;

  @Mixin PlainTextOption plainText = new PlainTextOption();

  /** Returns the texts, and refuses an output that would replace one of them or the model. */
  List<InputSource> texts(Terminal terminal) throws IOException {
    List<InputSource> texts =
        plainText.apply(
            (inputs.isEmpty() ? List.of(Terminal.STANDARD) : inputs)
                .stream().map(file -> terminal.input(file, encoding)).toList());
    TrainingInputs.checkNotReplacedBy(output, texts);
    InputGuard.checkNotReplacedBy(output, model);
    return texts;
  }

  LanguageModel openModel(Terminal terminal) throws IOException {
    return new ModelReader()
        .listener(terminal.warnings())
        .open(model == null ? StarterModel.source() : terminal.input(model, encoding));
  }
}
