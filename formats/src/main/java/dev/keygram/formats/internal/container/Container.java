package dev.keygram.formats.internal.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.formats.spi.io.SourceStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.Map;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Writes and reads the container of a {@code .kgm} file: named properties and named sections of
 * bytes, with every byte covered by a CRC32C. u32 and u64 are unsigned little-endian integers, a
 * string is a u32 byte count followed by that many bytes of UTF-8, and nothing is padded.
 *
 * <pre>{@code
 * preamble  8 bytes  magic: 89 4B 47 4D 0D 0A 1A 0A (hex)
 *           u32      container version: 1
 *           u32      length of the header in bytes, at most 2^20
 *           u64      length of the file in bytes
 *           u32      CRC32C of the header
 *           u32      CRC32C of the preceding 28 bytes
 * header    string   format name, such as "succinct"
 *           u32      format version
 *           u32      number of properties, then for each: string name, string value
 *           u32      number of sections, then for each: string name, u64 offset from the start
 *                    of the file, u64 length in bytes, u32 CRC32C of the section
 * sections  back to back, in the header's order, up to the end of the file
 * }</pre>
 *
 * <p>Properties are written in order of name. Readers find properties and sections by name, and
 * ignore those that they do not know. {@link dev.keygram.formats.internal.backoff.Format} specifies
 * the ones that every model has.
 *
 * <p>The preamble has this layout in every container version. Because it has its own checksum, a
 * reader can tell a damaged version or length field from a file that really is newer or truncated.
 */
public final class Container {
  /** As in PNG, a transfer in text mode alters these bytes, so that the damage is detected. */
  private static final String MAGIC = "\211KGM\r\n\032\n";

  private static final int VERSION = 1;
  private static final int PREAMBLE_BYTES = 32;
  private static final int MAX_HEADER_BYTES = 1 << 20;

  private Container() {}

  /**
   * Returns whether a file starts like a container. A magic number that is slightly damaged or cut
   * short also matches, so that the file is reported as corrupt and not parsed as ARPA text.
   *
   * @param head the file's first bytes, decoded as ISO 8859-1
   */
  public static boolean matches(String head) {
    int wrong = 0;
    for (int i = 0; i < MAGIC.length(); i++) {
      wrong += i < head.length() && head.charAt(i) == MAGIC.charAt(i) ? 0 : 1;
    }
    return wrong <= 1
        || head.startsWith(MAGIC.substring(0, 4))
        || (!head.isEmpty() && MAGIC.startsWith(head));
  }

  /** Returns the number of bytes that {@link #write} would write. */
  public static long sizeOf(ModelFile file) {
    long size = (long) PREAMBLE_BYTES + header(file, 0, false).length;
    for (Bytes section : file.sections().values()) {
      size += section.length();
    }
    return size;
  }

  public static void write(ModelFile file, OutputStream out) throws IOException {
    byte[] header = header(file, PREAMBLE_BYTES + header(file, 0, false).length, true);
    ByteBuffer preamble = ByteBuffer.allocate(PREAMBLE_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    preamble
        .put(MAGIC.getBytes(ISO_8859_1))
        .putInt(VERSION)
        .putInt(header.length)
        .putLong(sizeOf(file));
    preamble.putInt(checksum(ByteBuffer.wrap(header), header.length));
    preamble.putInt(checksum(preamble, preamble.position()));
    out.write(preamble.array());
    out.write(header);
    for (Bytes section : file.sections().values()) {
      section.writeTo(out);
    }
  }

  private static byte[] header(ModelFile file, long firstOffset, boolean withChecksums) {
    ByteArrayOutputStream header = new ByteArrayOutputStream();
    putString(header, file.format());
    putNumber(header, file.formatVersion(), Integer.BYTES);
    putNumber(header, file.properties().size(), Integer.BYTES);
    for (Map.Entry<String, String> property : file.properties().entrySet()) {
      putString(header, property.getKey());
      putString(header, property.getValue());
    }
    putNumber(header, file.sections().size(), Integer.BYTES);
    long offset = firstOffset;
    for (Map.Entry<String, Bytes> section : file.sections().entrySet()) {
      putString(header, section.getKey());
      putNumber(header, offset, Long.BYTES);
      putNumber(header, section.getValue().length(), Long.BYTES);
      putNumber(header, withChecksums ? section.getValue().checksum() : 0, Integer.BYTES);
      offset += section.getValue().length();
    }
    return header.toByteArray();
  }

  private static void putNumber(ByteArrayOutputStream out, long value, int bytes) {
    for (int i = 0; i < bytes; i++) {
      out.write((int) (value >>> (8 * i)));
    }
  }

  private static void putString(ByteArrayOutputStream out, String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    putNumber(out, utf8.length, Integer.BYTES);
    out.writeBytes(utf8);
  }

  /**
   * Reads a file and verifies all its checksums. The sections are memory-mapped if {@code mapped}
   * is set and the source allows it, and are otherwise copied to the heap.
   */
  public static ModelFile read(SourceStream source, boolean mapped) throws InputException {
    try {
      return readChecked(source, mapped ? source.channel() : null);
    } catch (InputException e) {
      throw e;
    } catch (EOFException e) {
      throw truncated(source, "it ends early");
    } catch (IOException e) {
      throw new InputException(source.name(), SourceStream.describe(e));
    } catch (BufferUnderflowException e) {
      throw corrupt(source.name(), "its header is malformed");
    }
  }

  private static ModelFile readChecked(SourceStream source, @Nullable FileChannel toMap)
      throws IOException {
    ByteBuffer preamble = readExactly(source, PREAMBLE_BYTES);
    if (preamble.getInt(28) != checksum(preamble, 28)) {
      throw corrupt(
          source.name(), "its first bytes fail their checksum, as after a copy in text mode");
    }
    int version = preamble.getInt(8);
    if (version != VERSION) {
      throw tooNew(source.name(), "container version " + Integer.toUnsignedString(version));
    }
    int headerLength = preamble.getInt(12);
    long fileLength = preamble.getLong(16);
    if (source.length() >= 0 && source.length() < fileLength) {
      throw truncated(source, "it has " + source.length() + " of its " + fileLength + " bytes");
    } else if (headerLength < 0 || headerLength > MAX_HEADER_BYTES) {
      throw corrupt(source.name(), "its header is malformed");
    }
    ByteBuffer header = readExactly(source, headerLength);
    if (preamble.getInt(24) != checksum(header, headerLength)) {
      throw corrupt(source.name(), "its header fails its checksum");
    }
    ModelFile file = new ModelFile(getString(header), header.getInt());
    for (int count = header.getInt(); count > 0; count--) {
      file.setProperty(getString(header), getString(header));
    }
    long position = (long) PREAMBLE_BYTES + headerLength;
    for (int count = header.getInt(); count > 0; count--) {
      String name = getString(header);
      long offset = header.getLong();
      long length = header.getLong();
      if (offset != position || length < 0 || length > fileLength - position) {
        throw corrupt(source.name(), "its header is malformed");
      }
      CRC32C checksum = new CRC32C();
      Bytes section =
          toMap == null ? Bytes.read(source, length, checksum) : Bytes.map(toMap, offset, length);
      file.addSection(name, section);
      if (header.getInt() != (toMap == null ? (int) checksum.getValue() : section.checksum())) {
        throw corrupt(
            source.name(),
            "the section " + Printable.quote(name) + " at byte " + offset + " fails its checksum");
      }
      position += length;
    }
    if (position != fileLength
        || (toMap == null ? source.read() >= 0 : source.length() > position)) {
      throw corrupt(source.name(), "it goes on after its end at byte " + position);
    }
    return file;
  }

  private static ByteBuffer readExactly(SourceStream source, int length) throws IOException {
    byte[] bytes = source.readNBytes(length);
    if (bytes.length < length) {
      throw new EOFException();
    }
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String getString(ByteBuffer header) {
    int length = header.getInt();
    if (length < 0 || length > header.remaining()) {
      throw new BufferUnderflowException();
    }
    byte[] utf8 = new byte[length];
    header.get(utf8);
    return new String(utf8, UTF_8);
  }

  private static int checksum(ByteBuffer bytes, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes.slice(0, length));
    return (int) checksum.getValue();
  }

  private static InputException truncated(SourceStream source, String detail) {
    return new InputException(
        source.name(), "the model is truncated: " + detail + ". Copy or compile it again");
  }

  public static InputException corrupt(String name, String detail) {
    return new InputException(
        name, "the model is corrupt: " + detail + ". Copy or compile it again");
  }

  /** Returns the error for a file that uses a {@code feature} which this version lacks. */
  public static InputException tooNew(String name, String feature) {
    return new InputException(
        name, "the model is too new: it has " + feature + ". Upgrade to a newer Keygram");
  }
}
