package dev.keygram.formats.spi.io;

import dev.keygram.formats.model.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that its name holds either the old contents or all of the new. */
public final class AtomicFile {
  /** Writes a file's contents. */
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Refuses a path that can't be written, so that a command can fail before its long work. */
  public static void checkWritable(Path file) throws InputException {
    Path folder = file.toAbsolutePath().getParent();
    if (folder == null || Files.isDirectory(file)) {
      throw new InputException(file.toString(), "can't write: this is a folder");
    } else if (!Files.isDirectory(folder)) {
      throw new InputException(file.toString(), "can't write: its folder does not exist");
    } else if (!Files.exists(file) && !Files.isWritable(folder)) {
      throw new InputException(file.toString(), "can't write: permission denied");
    }
  }

  /** Writes under a temporary name, syncs, and renames. A device or a pipe is written directly. */
  public static void write(Path file, Contents contents) throws InputException {
    checkWritable(file);
    try {
      if (!Files.exists(file)) {
        replace(file, contents);
      } else if (Files.isRegularFile(file)) {
        replace(file.toRealPath(), contents);
      } else {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file))) {
          contents.writeTo(out);
        }
      }
    } catch (InputException e) {
      // The fault is in a file that the contents are read from, which the message names already.
      throw e;
    } catch (IOException e) {
      throw new InputException(file.toString(), "can't write: " + IoErrors.of(e));
    }
  }

  private static void replace(Path file, Contents contents) throws IOException {
    Path temporary =
        file.resolveSibling(
            ".keygram-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
    temporary.toFile().deleteOnExit();
    try {
      try (FileChannel channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        contents.writeTo(out);
        out.flush();
        channel.force(true);
      }
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }
}
