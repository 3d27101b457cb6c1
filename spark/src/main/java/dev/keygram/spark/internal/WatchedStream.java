package dev.keygram.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a failure of the stream below it. Training reports any failure to read as a fault of
 * the file, but one of the network or the storage must fail the task, so that Spark tries again.
 */
final class WatchedStream extends InputStream {
  private final InputStream in;
  private @Nullable IOException failure;

  /** Reads a stream, which it leaves open. */
  WatchedStream(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    try {
      return in.read(into, offset, length);
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  void rethrowFailure() throws IOException {
    if (failure != null) {
      throw failure;
    }
  }
}
