package dev.keygram.formats.spi.io;

import java.io.IOException;
import java.io.InputStream;

/** A stream that is written for reading blocks, and reads or skips single bytes as short ones. */
abstract class BlockInputStream extends InputStream {
  @Override
  public abstract int read(byte[] into, int offset, int length) throws IOException;

  @Override
  public final int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }
}
