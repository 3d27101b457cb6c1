package dev.keygram.cli.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.LanguageOptions;
import dev.keygram.evaluation.TestSet;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The files of right answers that a model is measured on. */
final class TestSetOptions {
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

  @Mixin HalfOption half = new HalfOption();

  void check(LanguageOptions languageFiles) {
    checkArgument(
        conversion.isEmpty() || languageFiles.hasLexicon(), "--conversion needs --lexicon FILE");
  }

  List<TestSet> readSpelling(Terminal terminal, @Nullable Charset encoding) throws IOException {
    return half.read(terminal, spelling, encoding, TestSet::readSpelling);
  }

  List<TestSet> readConversion(Terminal terminal, @Nullable Charset encoding) throws IOException {
    return half.read(terminal, conversion, encoding, TestSet::readConversion);
  }
}
