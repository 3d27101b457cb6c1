package dev.keygram.formats.internal.bits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.List;

/**
 * The storage behind a {@link Bytes} that is memory-mapped or too long for one array (about 2 GiB).
 * It is a list of buffers of {@code 2^shift} bytes each. Reads past the end see zeros.
 */
final class Chunks {
  private final ByteBuffer[] buffers;
  private final int shift;
  private final int mask;
  private final long length;

  /** Allocates or maps the buffer for one chunk. */
  private interface Maker {
    ByteBuffer make(long offset, int size) throws IOException;
  }

  private Chunks(long length, int shift, Maker maker) throws IOException {
    this.length = length;
    this.shift = shift;
    mask = (1 << shift) - 1;
    // There may be an empty last buffer, so that a read can start up to eight bytes past the end.
    buffers = new ByteBuffer[Math.toIntExact(((length + Long.BYTES) >>> shift) + 1)];
    for (int i = 0; i < buffers.length; i++) {
      long offset = Math.min(length, (long) i << shift);
      buffers[i] =
          maker
              .make(offset, (int) Math.min(mask + 1, length - offset))
              .order(ByteOrder.LITTLE_ENDIAN);
    }
  }

  static Chunks allocate(long length, int shift) {
    try {
      return new Chunks(length, shift, (offset, size) -> ByteBuffer.allocate(size));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  static Chunks map(FileChannel file, long start, long length, int shift) throws IOException {
    return new Chunks(
        length,
        shift,
        (offset, size) -> file.map(FileChannel.MapMode.READ_ONLY, start + offset, size));
  }

  /** Returns a view of each buffer, in order. */
  List<ByteBuffer> views() {
    return Arrays.stream(buffers).map(ByteBuffer::duplicate).toList();
  }

  long getLong(long offset) {
    ByteBuffer buffer = buffers[(int) (offset >>> shift)];
    int at = (int) offset & mask;
    return at + Long.BYTES <= buffer.limit() ? buffer.getLong(at) : getAcross(offset);
  }

  /** Reads byte by byte, for a long that crosses the end of a buffer. */
  private long getAcross(long offset) {
    long value = 0;
    for (long at = Math.min(length, offset + Long.BYTES) - 1; at >= offset; at--) {
      value = (value << 8) | (buffers[(int) (at >>> shift)].get((int) at & mask) & 0xFF);
    }
    return value;
  }

  /** Writes the low {@code count} bytes of a value, but none past the end. */
  void put(long offset, long value, int count) {
    for (long at = offset; at < Math.min(length, offset + count); at++) {
      buffers[(int) (at >>> shift)].put((int) at & mask, (byte) (value >>> (8 * (at - offset))));
    }
  }
}
