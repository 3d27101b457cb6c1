package dev.keygram.training.internal.text;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import com.google.common.collect.Streams;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Archives;
import dev.keygram.formats.spi.io.IoErrors;
import dev.keygram.formats.spi.io.Outputs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the files that some inputs stand for. */
public final class InputFiles {
  private InputFiles() {}

  /**
   * Returns the inputs, with each folder replaced by the files in and below it, sorted by path.
   * Hidden files and folders are passed over.
   *
   * @param output the file that will be written, which must not be among them, or null
   */
  @CanIgnoreReturnValue
  public static List<InputSource> expand(List<InputSource> inputs, @Nullable Path output)
      throws IOException {
    List<InputSource> expanded = new ArrayList<>();
    for (InputSource input : inputs) {
      Path file = input.file().orElse(null);
      if (file != null && Files.isDirectory(file)) {
        for (Path inner : filesBelow(file, output)) {
          expanded.add(
              InputSource.of(inner)
                  .withEncoding(input.encoding().orElse(null))
                  .withPlainText(input.isPlainText()));
        }
      } else if (file != null && !Files.exists(file)) {
        throw new InputException(input.name(), "no such file or folder");
      } else {
        checkArgument(
            file == null || output == null || !Outputs.wouldReplace(output, file),
            "the output would replace the text that it is trained on; give it another name");
        expanded.add(input);
      }
    }
    return expanded;
  }

  private static List<Path> filesBelow(Path folder, @Nullable Path output) throws IOException {
    List<Path> files = new ArrayList<>();
    try (Stream<Path> found = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : found.filter(Files::isRegularFile).sorted().toList()) {
        checkArgument(
            output == null || !Outputs.wouldReplace(output, file),
            "the output would replace %s, which is among the inputs; give it another name",
            file);
        if (Streams.stream(folder.relativize(file))
            .noneMatch(part -> Archives.isHidden(part.toString()))) {
          files.add(file);
        }
      }
    } catch (UncheckedIOException e) {
      IOException cause = requireNonNull(e.getCause());
      throw new InputException(
          cause instanceof FileSystemException at
              ? String.valueOf(at.getFile())
              : folder.toString(),
          cause instanceof FileSystemLoopException
              ? "a link leads back to its own folder"
              : IoErrors.of(cause));
    }
    return files;
  }
}
