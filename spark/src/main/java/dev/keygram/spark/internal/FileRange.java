package dev.keygram.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.Iterables;
import com.google.common.io.ByteSource;
import com.google.common.io.ByteStreams;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.spi.CountingTask;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/**
 * A file to read, or a part of one that is plain text in UTF-8. Each end of a part moves on to the
 * next CR or LF, so every line belongs to just one part.
 *
 * @param size the file's length when it was listed
 * @param modified the time of its last change when it was listed
 */
record FileRange(Path path, long size, long modified, long start, long end)
    implements Serializable {
  private static final ByteSource LINE_FEEDS =
      ByteSource.wrap("\n".repeat(1 << 12).getBytes(UTF_8));

  boolean isWhole() {
    return start == 0 && end == size;
  }

  /**
   * Gives its text to a reader.
   *
   * @throws InputException if the file is at fault, and not the storage, so that trying again is no
   *     use
   */
  void read(Storage storage, CountingTask.Reader reader, ProgressListener listener)
      throws IOException {
    try {
      try {
        read(storage, reader, listener, false);
      } catch (InputException e) {
        if (start > 0) {
          // The line's number counts from the part's start. This fails again, with the file's own
          // number.
          read(storage, reader, listener, true);
        }
        throw e;
      }
    } catch (IOException e) {
      throw Storage.isLasting(e) ? Storage.failure(path, e) : e;
    }
  }

  private void read(
      Storage storage, CountingTask.Reader reader, ProgressListener listener, boolean numberLines)
      throws IOException {
    FileSystem system = storage.fileSystem(path);
    String name = Storage.name(path);
    try (FSDataInputStream file = system.open(path)) {
      long from = start == 0 ? 0 : nextLineEnd(file, start);
      long to = nextLineEnd(file, end);
      long linesBefore = numberLines ? linesBefore(file, from) : 0;
      file.seek(from);
      WatchedStream bytes = new WatchedStream(ByteStreams.limit(file, to - from));
      try {
        reader.read(
            isWhole()
                ? storage.source(name, bytes)
                : InputSource.of(name, new SequenceInputStream(blankLines(linesBefore), bytes))
                    .withEncoding(UTF_8)
                    .withPlainText(true),
            listener);
      } finally {
        bytes.rethrowFailure();
      }
    }
    FileStatus now = system.getFileStatus(path);
    if (now.getLen() != size || now.getModificationTime() != modified) {
      throw new InputException(name, "the file has changed since the job started");
    }
  }

  private static InputStream blankLines(long count) throws IOException {
    return ByteStreams.limit(ByteSource.concat(Iterables.cycle(LINE_FEEDS)).openStream(), count);
  }

  /** Returns the place of the first CR or LF from a place on, or else the file's end. */
  private long nextLineEnd(FSDataInputStream file, long from) throws IOException {
    long at = from;
    if (at < size) {
      file.seek(at);
      InputStream bytes = new BufferedInputStream(file);
      for (int next = bytes.read();
          next >= 0 && next != '\n' && next != '\r';
          next = bytes.read()) {
        at++;
      }
    }
    return at;
  }

  /** Returns how many lines end before a place. CRLF ends a line at its LF. */
  private static long linesBefore(FSDataInputStream file, long place) throws IOException {
    file.seek(0);
    InputStream bytes = new BufferedInputStream(file);
    long lines = 0;
    int next = bytes.read();
    for (long at = 0; at < place; at++) {
      int current = next;
      next = bytes.read();
      lines += current == '\n' || (current == '\r' && next != '\n') ? 1 : 0;
    }
    return lines;
  }
}
