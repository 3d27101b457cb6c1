package dev.keygram.cli.internal.options;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.AtomicFile;
import dev.keygram.formats.spi.io.IoErrors;
import dev.keygram.history.TypingHistory;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;

/** Keeps a {@link TypingHistory} in a file that only its owner can read. */
public final class HistoryFile {
  private HistoryFile() {}

  /** Reads a history, and refuses one that is damaged or from a later version. */
  public static TypingHistory read(Path file) throws InputException {
    try (InputStream in = Files.newInputStream(file)) {
      return TypingHistory.fromBytes(in.readNBytes(TypingHistory.MAX_BYTES + 1));
    } catch (IOException e) {
      throw new InputException(file.toString(), IoErrors.of(e));
    } catch (IllegalArgumentException e) {
      throw new InputException(file.toString(), String.valueOf(e.getMessage()));
    }
  }

  /** Reads a history that is to be saved again, or starts one if there is no file yet. */
  public static TypingHistory readOrStart(Path file) throws InputException {
    AtomicFile.checkWritable(file);
    if (Files.notExists(file)) {
      return new TypingHistory();
    } else if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new InputException(file.toString(), "a history can be kept only in a regular file");
    }
    return read(file);
  }

  /** Saves a history so that the file holds either the old one or all of the new. */
  public static void write(Path file, TypingHistory history) throws InputException {
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      // Unlike AtomicFile's, this temporary file has mode 0600 from the moment that it exists.
      Path temporary =
          Files.createTempFile(requireNonNull(target.getParent()), ".keygram-", ".tmp");
      try {
        Files.write(
            temporary, history.toBytes(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw new InputException(file.toString(), "can't write: " + IoErrors.of(e));
    }
  }
}
