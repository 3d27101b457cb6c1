package dev.keygram.training.spi;

import dev.keygram.formats.io.InputSource;
import dev.keygram.training.internal.text.InputFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Checks the inputs of a training whose result the caller will write. */
public final class TrainingInputs {
  private TrainingInputs() {}

  /**
   * Throws an {@link IllegalArgumentException} if writing a file would replace one of the inputs,
   * or a file in a folder that is one.
   */
  public static void checkNotReplacedBy(Path output, List<InputSource> inputs) throws IOException {
    InputFiles.expand(inputs, output);
  }
}
