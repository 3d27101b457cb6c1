package dev.keygram.cli.internal.options;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The operator's own list of blocked words. */
public final class BlockedWordsOption {
  @Option(
      names = "--blocked-words",
      paramLabel = "FILE",
      description =
          "Words, one a line, that are never offered or corrected to, in the place of the built-in"
              + " English list. An empty file blocks nothing.")
  @Nullable Path file;

  /** Returns the words, unless the built-in list stands. */
  public Optional<List<String>> read(@Nullable Charset encoding) throws IOException {
    return file == null ? Optional.empty() : Optional.of(ListFile.blockedWords(file, encoding));
  }
}
