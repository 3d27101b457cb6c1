package dev.keygram.formats.spi.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.CountingInputStream;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.XZInputStream;

/**
 * A named stream of bytes, decompressed if its first bytes say gzip, bzip2 or xz. It never waits
 * for more than the first line, so that a command can answer a pipe line by line.
 */
public final class SourceStream extends InputStream {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int HEAD_BYTES = 64;
  private static final Pattern BZIP2 = Pattern.compile("BZh[1-9](1AY&SY|\u0017rE8P)");
  private static final Map<String, String> UNSUPPORTED =
      Map.of("PK\u0003\u0004", "a zip archive", "(\u00b5/\u00fd", "compressed with zstd");

  private final String name;
  private final long size;
  private final CountingInputStream raw;
  private final PushbackInputStream in;
  private final String head;
  private final boolean compressed;
  private final @Nullable FileChannel channel;
  private int headRead;
  private Runnable onRead = () -> {};

  private SourceStream(String name, InputStream stream, long size) throws IOException {
    this.name = name;
    this.size = size;
    raw = new CountingInputStream(stream);
    PushbackInputStream plain = new PushbackInputStream(raw, HEAD_BYTES);
    String magic = peek(plain);
    InputStream unpacked = decompress(magic, plain);
    compressed = unpacked != null;
    in = unpacked == null ? plain : new PushbackInputStream(unpacked, HEAD_BYTES);
    head = compressed ? peek(in) : magic;
    channel =
        !compressed && size >= 0 && stream instanceof FileInputStream file
            ? file.getChannel()
            : null;
    for (Map.Entry<String, String> kind : UNSUPPORTED.entrySet()) {
      if (head.startsWith(kind.getKey())) {
        throw new InputException(
            name,
            "this is "
                + kind.getValue()
                + "; unpack it first (gz, bz2 and xz are read as they are)");
      }
    }
  }

  public static SourceStream open(InputSource input) throws IOException {
    Path file = input.file().orElse(null);
    if (file != null && Files.isDirectory(file)) {
      throw new InputException(input.name(), "this is a folder, not a file");
    }
    try {
      if (file != null) {
        file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
      }
      long size = file != null && Files.isRegularFile(file) ? Files.size(file) : -1;
      return of(input.name(), input.openStream(), size);
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(input.name(), IoErrors.of(e));
    }
  }

  /** Takes over a stream of {@code size} bytes, or -1 if that is not known. */
  public static SourceStream of(String name, InputStream stream, long size) throws IOException {
    try {
      return new SourceStream(name, stream, size);
    } catch (IOException e) {
      stream.close();
      throw e instanceof InputException ? e : new InputException(name, describe(e));
    }
  }

  private static @Nullable InputStream decompress(String magic, InputStream in) throws IOException {
    if (magic.startsWith("\u001f\u008b")) {
      return Decompressors.gzip(new BufferedInputStream(in, BUFFER_BYTES));
    }
    if (magic.startsWith("\u00fd7zXZ\0")) {
      return Decompressors.xz(new BufferedInputStream(in, BUFFER_BYTES));
    }
    if (magic.startsWith("BZh") && BZIP2.matcher(magic).lookingAt()) {
      return Decompressors.bzip2(new BufferedInputStream(in, BUFFER_BYTES));
    }
    return null;
  }

  private static String peek(PushbackInputStream in) throws IOException {
    byte[] bytes = new byte[HEAD_BYTES];
    String head = "";
    while (head.length() < HEAD_BYTES && head.indexOf('\n') < 0) {
      int count = in.read(bytes, head.length(), HEAD_BYTES - head.length());
      if (count < 0) {
        break;
      }
      head = new String(bytes, 0, head.length() + count, ISO_8859_1);
    }
    in.unread(bytes, 0, head.length());
    return head;
  }

  /** Says what a failure of {@link #read} means. */
  public static String describe(IOException failure) {
    // The bzip2 library has no exception of its own for this.
    return failure instanceof EOFException || IoErrors.of(failure).contains("end of stream")
        ? "the file is truncated: its compressed data ends early"
        : "the file is corrupt or unreadable: " + IoErrors.of(failure);
  }

  public String name() {
    return name;
  }

  /** Returns the first few bytes, one to a char. */
  public String head() {
    return head;
  }

  /** Returns the bytes that {@link #read} will give in all, or -1 if that is not known. */
  public long length() {
    return compressed ? -1 : size;
  }

  /** Returns the file's channel, or null unless the source is an ordinary, uncompressed file. */
  public @Nullable FileChannel channel() {
    return channel;
  }

  /** Runs something before each block is read, such as a report of progress. */
  public void onRead(Runnable listener) {
    onRead = listener;
  }

  /** Returns the share that has been read, or 0 if the size is not known. */
  public double fractionRead() {
    return size <= 0 ? 0 : (double) raw.getCount() / size;
  }

  @Override
  public int read() throws IOException {
    headRead = Math.min(head.length(), headRead + 1);
    return in.read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    onRead.run();
    // A pushback stream that has bytes in hand would wait for more before it gave them up.
    int held = head.length() - headRead;
    if (held > 0) {
      int count = in.read(into, offset, Math.min(length, held));
      headRead += count;
      return count;
    }
    return in.read(into, offset, length);
  }

  @Override
  public int available() throws IOException {
    return compressed ? 0 : in.available();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  /** A class of its own, so that plain files never load the libraries. */
  private static final class Decompressors {
    static InputStream gzip(InputStream in) throws IOException {
      return GzipCompressorInputStream.builder()
          .setInputStream(in)
          .setDecompressConcatenated(true)
          .get();
    }

    static InputStream xz(InputStream in) throws IOException {
      return new XZInputStream(in);
    }

    static InputStream bzip2(InputStream in) throws IOException {
      return new BZip2CompressorInputStream(in, true);
    }
  }
}
