package dev.keygram.training.spi;

import dev.keygram.formats.io.InputSource;
import dev.keygram.training.internal.text.CorpusReader;
import dev.keygram.training.internal.text.InputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * Looks at the inputs of a training, for a caller that writes its result or shares out its work.
 */
public final class TrainingInputs {
  private TrainingInputs() {}

  /**
   * Throws an {@link IllegalArgumentException} if writing a file would replace one of the inputs,
   * or a file in a folder that is one.
   */
  public static void checkNotReplacedBy(Path output, List<InputSource> inputs) throws IOException {
    InputFiles.expand(inputs, output);
  }

  /** Returns the files that training reads of a file or a folder. */
  public static List<Path> filesOf(Path input) throws IOException {
    return InputFiles.expand(List.of(InputSource.of(input)), null).stream()
        .map(found -> found.file().orElseThrow())
        .toList();
  }

  /**
   * Returns whether any run of a file's lines can be read without the others, as plain text in
   * UTF-8. It reads the start of the file, whose size is given.
   */
  public static boolean canSplit(InputSource input, long size) throws IOException {
    return CorpusReader.isPlainUtf8(input, size);
  }
}
