package dev.keygram.formats.spi.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Buffers the bytes that a decompressor or an archive reader takes. The libraries keep a member's
 * name and its other headers in memory whatever their length, so this also bounds those.
 */
final class PackedStream extends BufferedInputStream {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MAX_HEADER_BYTES = 1 << 20;

  /** A call that reads the headers of one member. */
  interface HeaderReader<T> {
    T read() throws IOException;
  }

  private long allowedBytes = Long.MAX_VALUE;

  PackedStream(InputStream in) {
    super(in, BUFFER_BYTES);
  }

  /** Makes a call, and stops it if it reads more than any real headers hold. */
  <T> T readHeaders(HeaderReader<T> reader) throws IOException {
    allowedBytes = MAX_HEADER_BYTES;
    try {
      return reader.read();
    } finally {
      allowedBytes = Long.MAX_VALUE;
    }
  }

  /** Moves past zero bytes, and returns whether anything follows them. */
  boolean skipZeros() throws IOException {
    while (read() >= 0) {
      pos--;
      for (; pos < count; pos++) {
        if (buf[pos] != 0) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the next bytes, one to a char, and leaves them to be read. */
  String peek(int length) throws IOException {
    mark(length);
    String bytes = new String(readNBytes(length), ISO_8859_1);
    reset();
    return bytes;
  }

  @Override
  public synchronized int read() throws IOException {
    take(1);
    return super.read();
  }

  @Override
  public synchronized int read(byte[] into, int offset, int length) throws IOException {
    int bytes = super.read(into, offset, length);
    take(Math.max(0, bytes));
    return bytes;
  }

  private void take(int bytes) throws RefusedInputException {
    allowedBytes -= bytes;
    if (allowedBytes < 0) {
      throw UnpackingLimits.exceeded(
          "a member's headers are longer than " + (MAX_HEADER_BYTES >> 20) + " MiB");
    }
  }
}
