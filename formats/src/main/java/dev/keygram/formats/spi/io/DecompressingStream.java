package dev.keygram.formats.spi.io;

import java.io.IOException;
import java.io.InputStream;

/**
 * Decompresses a file within its {@link UnpackingLimits}. The file may be several compressed
 * streams in a row, as parallel compressors write it, and zeros may pad them, as on a tape. Any
 * other bytes after a stream are an error.
 */
final class DecompressingStream extends BlockInputStream {
  private final Compression compression;
  private final PackedStream packed;
  private final UnpackingLimits limits;
  private InputStream current;
  private boolean ended;

  DecompressingStream(Compression compression, InputStream in, UnpackingLimits limits)
      throws IOException {
    this.compression = compression;
    this.limits = limits;
    packed = new PackedStream(in);
    current = start();
  }

  private InputStream start() throws IOException {
    limits.addDecompressor();
    return compression.decompress(packed);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (!ended) {
      int count = current.read(into, offset, length);
      if (count >= 0) {
        limits.addBytes(count);
        return count;
      } else if (!packed.skipZeros()) {
        ended = true;
      } else if (Compression.ofContent(packed.peek(Compression.MAGIC_BYTES)) == compression) {
        current = start();
      } else {
        throw new RefusedInputException(
            "the file is truncated or corrupt: other bytes follow its compressed data");
      }
    }
    return -1;
  }

  @Override
  public void close() throws IOException {
    try (packed) {
      current.close();
    }
  }
}
