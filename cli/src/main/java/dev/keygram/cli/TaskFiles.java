package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.loadtest.eval.Example;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The files of right answers that a model is measured on. */
final class TaskFiles {
  @Option(
      names = "--spelling",
      paramLabel = "FILE",
      description = "Lines of a typed sentence, a tab and the intended one; may be repeated.")
  List<Path> spelling = new ArrayList<>();

  @Option(
      names = "--conversion",
      paramLabel = "FILE",
      description = "Lines of a reading, a tab and its text; may be repeated.")
  List<Path> conversion = new ArrayList<>();

  @Option(
      names = "--half",
      paramLabel = "odd|even",
      description = "Take only the odd or the even lines of those. Default: all.")
  Example.Half half = Example.Half.ALL;

  void check(OutfitOptions outfit) {
    checkArgument(
        conversion.isEmpty() || outfit.lexicon != null, "--conversion needs --lexicon FILE");
  }

  /** Reads two columns, or with no {@code columns} plain lines. */
  List<Example> read(
      Terminal terminal, Path file, @Nullable String columns, @Nullable Charset encoding)
      throws IOException {
    try (SourceStream source = terminal.open(file)) {
      return Example.read(new LineReader(source, encoding), columns, half);
    }
  }
}
