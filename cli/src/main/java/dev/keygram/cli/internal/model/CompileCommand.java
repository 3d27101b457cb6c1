package dev.keygram.cli.internal.model;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.ListFile;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.io.Outputs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Compile a model to a .kgm file.", sortOptions = false)
public final class CompileCommand implements Subcommand {
  @Parameters(
      paramLabel = "IN",
      description = "An ARPA, Sphinx or listable .kgm file, or - for standard input.")
  Path input = Terminal.STANDARD;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT.kgm",
      description = "The file to write.")
  Path output = Terminal.STANDARD;

  @Mixin LocaleOption language = new LocaleOption();

  @Mixin CompileOptions compile = new CompileOptions();

  @Option(
      names = "--vocab",
      paramLabel = "FILE",
      description =
          "Keep only these words and the sentence markers. The n-grams with <unk> go too, unless it"
              + " is listed.")
  @Nullable Path vocabulary;

  @Option(names = "--max-vocab", paramLabel = "N", description = "Keep only the N likeliest words.")
  @Nullable Integer maxWords;

  @Mixin PlainTextOption plainText = new PlainTextOption();

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException {
    long start = System.nanoTime();
    Compilation compilation = plainText.apply(compile.prepare(terminal, read.encoding(), output));
    Optional.ofNullable(maxWords).ifPresent(compilation.pruner()::maxWords);
    InputGuard.checkNotReplacedBy(output, vocabulary);
    if (vocabulary != null) {
      compilation.pruner().vocabulary(ListFile.vocabulary(vocabulary, read.encoding()));
    }
    OutputTarget target = terminal.output(output);
    checkArgument(
        !Outputs.wouldReplace(output, input),
        "the output would replace the model that it is compiled from; give it another name");
    try (Progress progress = terminal.progress()) {
      NgramTable table = read.readTable(terminal, input);
      LanguageModel model =
          compilation.run(
              language.locale == null ? table : Models.withLocale(table, language.locale),
              progress);
      Models.save(model, target);
      terminal.wrote(output, start, CompileOptions.summary(model));
    }
    return 0;
  }
}
