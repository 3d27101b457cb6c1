package dev.keygram.formats.spi.io;

import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Writes to an {@link OutputTarget}, atomically if it is a file. A stream is flushed and left open.
 */
public final class Outputs {

  private Outputs() {}

  /** Refuses a file that can't be written, so that a task can fail before its long work. */
  public static void checkWritable(OutputTarget target) throws InputException {
    if (target.file().isPresent()) {
      AtomicFile.checkWritable(target.file().get());
    }
  }

  /** Returns whether writing one file would replace another that is read, under whatever name. */
  public static boolean wouldReplace(Path output, Path input) throws IOException {
    return Files.isRegularFile(input)
        && Files.isRegularFile(output)
        && Files.isSameFile(input, output);
  }

  /** Writes bytes as they are. */
  public static void write(OutputTarget target, AtomicFile.Contents contents) throws IOException {
    if (target.file().isPresent()) {
      AtomicFile.write(target.file().get(), contents);
    } else {
      OutputStream stream = target.stream().orElseThrow();
      contents.writeTo(stream);
      stream.flush();
    }
  }

  /**
   * Writes bytes, compressed if the file's name ends in {@code .gz}, {@code .bz2}, {@code .xz} or
   * {@code .zst}.
   */
  public static void writeCompressedByName(OutputTarget target, AtomicFile.Contents contents)
      throws IOException {
    Compression compression = Compression.ofName(target.file().map(Path::toString).orElse(""));
    write(
        target,
        compression == null
            ? contents
            : out -> {
              try (OutputStream packed = compression.compress(out)) {
                contents.writeTo(packed);
              }
            });
  }
}
