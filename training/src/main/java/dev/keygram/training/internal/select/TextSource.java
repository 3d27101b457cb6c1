package dev.keygram.training.internal.select;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.io.InputSource;
import dev.keygram.training.internal.text.InputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One input that the user named, and the files that it stands for. */
public record TextSource(String name, List<InputSource> files) {
  /**
   * Finds the files of every input, so that a missing one is refused before any is read.
   *
   * @param output the file that will be written, which must not be among them, or null
   */
  public static List<TextSource> of(List<InputSource> inputs, @Nullable Path output)
      throws IOException {
    checkArgument(!inputs.isEmpty(), "there is no text to read");
    List<TextSource> sources = new ArrayList<>();
    for (InputSource input : inputs) {
      sources.add(new TextSource(input.name(), InputFiles.expand(List.of(input), output)));
    }
    return sources;
  }
}
