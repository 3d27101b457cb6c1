package dev.keygram.training.internal.sort;

import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.IoErrors;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.atomic.AtomicLong;

/**
 * A temporary file of numbers. Where the system allows it has no name, so not even a killed process
 * leaves it behind.
 */
public final class TempFile implements AutoCloseable {
  static final int BUFFER_BYTES = 1 << 16;

  private final Path folder;
  private final FileChannel file;
  private final AtomicLong size = new AtomicLong();

  TempFile(Path folder) throws InputException {
    this.folder = folder;
    try {
      file =
          FileChannel.open(
              Files.createTempFile(folder, "keygram-", ".tmp"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private InputException failure(IOException cause) {
    return Setting.TEMPORARY_FOLDER.inputError(
        folder.toString(),
        "can't keep temporary files here: " + IoErrors.of(cause) + "; choose another folder");
  }

  /** Returns a writer of the next so many bytes. Several such may write at once. */
  Writer reserve(long bytes) {
    return new Writer(size.getAndAdd(bytes));
  }

  /** Returns a writer at the end, which must be the only one until it has finished. */
  public Writer append() {
    return new Writer(size.get());
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      // Nothing in it is needed any longer.
    }
  }

  private static ByteBuffer newBuffer() {
    return ByteBuffer.allocate(BUFFER_BYTES).order(ByteOrder.nativeOrder());
  }

  /** Writes one stretch, either of ints or of longs. */
  public final class Writer {
    private final ByteBuffer buffer = newBuffer();
    private final long start;
    private long position;

    private Writer(long start) {
      this.start = start;
      position = start;
    }

    public void putInt(int value) throws InputException {
      if (!buffer.putInt(value).hasRemaining()) {
        flush();
      }
    }

    public void putLongs(long[] values, int from, int to) throws InputException {
      for (int i = from; i < to; i++) {
        if (!buffer.putLong(values[i]).hasRemaining()) {
          flush();
        }
      }
    }

    private void flush() throws InputException {
      try {
        for (buffer.flip(); buffer.hasRemaining(); ) {
          position += file.write(buffer, position);
        }
        buffer.clear();
      } catch (IOException e) {
        throw failure(e);
      }
    }

    public Region finish() throws InputException {
      flush();
      size.accumulateAndGet(position, Math::max);
      return new Region(start, position);
    }
  }

  /** What one writer wrote. It can be read any number of times. */
  public final class Region {
    private final long start;
    private final long end;

    private Region(long start, long end) {
      this.start = start;
      this.end = end;
    }

    public Reader read() {
      return new Reader(start, end);
    }
  }

  /** Reads a stretch in the units that it was written in. */
  public final class Reader {
    private final ByteBuffer buffer = newBuffer().flip();
    private final long end;
    private long position;

    private Reader(long start, long end) {
      position = start;
      this.end = end;
    }

    public boolean hasNext() {
      return buffer.hasRemaining() || position < end;
    }

    public int getInt() throws InputException {
      return filled().getInt();
    }

    /** Fills a record, or returns false at the end. */
    public boolean next(long[] record) throws InputException {
      if (!hasNext()) {
        return false;
      }
      for (int i = 0; i < record.length; i++) {
        record[i] = filled().getLong();
      }
      return true;
    }

    private ByteBuffer filled() throws InputException {
      if (!buffer.hasRemaining()) {
        refill();
      }
      return buffer;
    }

    private void refill() throws InputException {
      try {
        for (buffer.clear().limit((int) Math.min(BUFFER_BYTES, end - position));
            buffer.hasRemaining(); ) {
          int count = file.read(buffer, position);
          if (count < 0) {
            throw new EOFException("a file has shrunk");
          }
          position += count;
        }
        buffer.flip();
      } catch (IOException e) {
        throw failure(e);
      }
    }
  }
}
