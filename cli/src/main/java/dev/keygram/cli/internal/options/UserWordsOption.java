package dev.keygram.cli.internal.options;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A user's own dictionary. */
public final class UserWordsOption {
  @Option(
      names = "--user-words",
      paramLabel = "FILE",
      description = "Words that are never flagged or corrected, and may be suggested.")
  @Nullable Path file;

  public List<String> read(@Nullable Charset encoding) throws IOException {
    return file == null ? List.of() : ListFile.words(file, encoding);
  }
}
