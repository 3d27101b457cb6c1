package dev.keygram.formats.spi.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Records as UTF-8, each with a line feed after it. One read never goes past a record's end, so a
 * {@link LineReader} takes a record only once it has given every line of the one before.
 */
final class RecordStream extends BlockInputStream {
  private final LineReader.Records records;
  private InputStream pending = InputStream.nullInputStream();

  RecordStream(LineReader.Records records) {
    this.records = records;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (pending.available() == 0) {
      String record = records.next();
      if (record == null) {
        return -1;
      }
      pending = new ByteArrayInputStream((record + "\n").getBytes(UTF_8));
    }
    return pending.read(into, offset, length);
  }
}
