package dev.keygram.formats.spi.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.io.CountingInputStream;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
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
import org.jspecify.annotations.Nullable;

/**
 * A named stream of bytes, decompressed if its first bytes say gzip, bzip2, xz or zstd. It never
 * waits for more than the first line, so that a command can answer a pipe line by line. An input
 * that would unpack without end is refused. A tar archive is refused too, and is for {@link
 * Archives} to read.
 */
public final class SourceStream extends InputStream {
  static final String ARCHIVE_REFUSED =
      "this is a tar archive, and one file is needed here; unpack it first";

  private static final int HEAD_BYTES = 64;
  private static final Map<String, String> UNSUPPORTED =
      Map.of(
          "PK\u0003\u0004", "a zip archive",
          "7z\u00bc\u00af'\u001c", "a 7z archive",
          "Rar!\u001a\u0007", "a RAR archive",
          "\u0004\"M\u0018", "compressed with LZ4",
          "\u001f\u009d", "a .Z file");

  /** The file or stream that the user gave, which an archive's members share. */
  private record Origin(CountingInputStream raw, long size, UnpackingLimits limits) {
    static Origin of(InputStream stream, long size) {
      CountingInputStream raw = new CountingInputStream(stream);
      return new Origin(raw, size, new UnpackingLimits(raw::getCount));
    }
  }

  private final String name;
  private final Origin origin;
  private PushbackInputStream in;

  /** The archives and compressions that lie between the origin and these bytes. */
  private int layers;

  /** The bytes that were read ahead, one to a char. */
  private String peeked = "";

  private int peekedRead;
  private boolean archive;
  private @Nullable FileChannel channel;
  private Runnable onRead = () -> {};

  private SourceStream(String name, Origin origin, InputStream stream, int layers) {
    this.name = name;
    this.origin = origin;
    this.layers = layers;
    in = new PushbackInputStream(stream, TarHeader.BYTES);
  }

  public static SourceStream open(InputSource input) throws IOException {
    return openFileOrArchive(input).refuseArchive();
  }

  /** Takes over a stream of {@code size} bytes, or -1 if that is not known. */
  public static SourceStream of(String name, InputStream stream, long size) throws IOException {
    return start(name, stream, size).refuseArchive();
  }

  static SourceStream openFileOrArchive(InputSource input) throws IOException {
    Path file = input.file().orElse(null);
    if (file != null && Files.isDirectory(file)) {
      throw new InputException(input.name(), "this is a folder, not a file");
    }
    try {
      if (file != null) {
        file.getFileSystem().provider().checkAccess(file, AccessMode.READ);
      }
      long size = file != null && Files.isRegularFile(file) ? Files.size(file) : -1;
      return start(input.name(), input.openStream(), size);
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(input.name(), IoErrors.of(e));
    }
  }

  /** Opens the bytes of a member of this archive. */
  SourceStream openMember(String path, InputStream bytes) throws IOException {
    return new SourceStream(name + ", member " + Printable.escape(path), origin, bytes, layers + 1)
        .decompress();
  }

  private static SourceStream start(String name, InputStream stream, long size) throws IOException {
    Origin origin = Origin.of(stream, size);
    SourceStream source = new SourceStream(name, origin, origin.raw(), 0).decompress();
    if (source.length() >= 0 && stream instanceof FileInputStream file) {
      source.channel = file.getChannel();
    }
    return source;
  }

  /** Takes off each layer of compression, and closes the stream if that fails. */
  private SourceStream decompress() throws IOException {
    try {
      for (Compression next = peek(); next != null; next = peek()) {
        layers++;
        in = new PushbackInputStream(new DecompressingStream(next, in, limits()), TarHeader.BYTES);
      }
    } catch (IOException e) {
      throw closeAndRefuse(describe(e));
    }
    for (Map.Entry<String, String> kind : UNSUPPORTED.entrySet()) {
      if (peeked.startsWith(kind.getKey())) {
        throw closeAndRefuse(
            "this is "
                + kind.getValue()
                + "; unpack it first (gz, bz2, xz and zst are read as they are)");
      }
    }
    return this;
  }

  /** Reads ahead as far as a tar header or the first line, and returns the compression found. */
  private @Nullable Compression peek() throws IOException {
    UnpackingLimits.checkLayers(layers);
    byte[] bytes = new byte[TarHeader.BYTES];
    peeked = "";
    while (peeked.length() < bytes.length && peeked.indexOf('\n') < 0) {
      int count = in.read(bytes, peeked.length(), bytes.length - peeked.length());
      if (count < 0) {
        break;
      }
      peeked = new String(bytes, 0, peeked.length() + count, ISO_8859_1);
    }
    in.unread(bytes, 0, peeked.length());
    archive = TarHeader.matches(peeked);
    return archive ? null : Compression.ofContent(peeked);
  }

  private SourceStream refuseArchive() throws IOException {
    if (isArchive()) {
      throw closeAndRefuse(ARCHIVE_REFUSED);
    }
    return this;
  }

  private InputException closeAndRefuse(String problem) throws IOException {
    close();
    return new InputException(name, problem);
  }

  /** Returns whether it is a tar archive. */
  public boolean isArchive() {
    return archive;
  }

  UnpackingLimits limits() {
    return origin.limits();
  }

  /** Says what a failure of {@link #read} means. */
  public static String describe(IOException failure) {
    String reason = IoErrors.of(failure);
    if (failure instanceof RefusedInputException) {
      return reason;
    }
    // The bzip2, zstd and tar libraries have no exceptions of their own for this.
    return failure instanceof EOFException
            || reason.contains("end of stream")
            || reason.startsWith("Truncated")
        ? "the file is truncated: its data ends early"
        : "the file is corrupt or unreadable: " + Printable.escape(reason);
  }

  public String name() {
    return name;
  }

  /** Returns the first few bytes, one to a char. */
  public String head() {
    return peeked.substring(0, Math.min(HEAD_BYTES, peeked.length()));
  }

  /** Returns the bytes that {@link #read} will give in all, or -1 if that is not known. */
  public long length() {
    return layers > 0 ? -1 : origin.size();
  }

  /** Returns the file's channel, or null unless the source is an ordinary, uncompressed file. */
  public @Nullable FileChannel channel() {
    return channel;
  }

  /** Runs something before each block is read, such as a report of progress. */
  public void onRead(Runnable listener) {
    onRead = listener;
  }

  /** Returns the share of the user's file that has been read, or 0 if the size is not known. */
  public double fractionRead() {
    return origin.size() <= 0 ? 0 : (double) origin.raw().getCount() / origin.size();
  }

  @Override
  public int read() throws IOException {
    peekedRead = Math.min(peeked.length(), peekedRead + 1);
    return in.read();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    onRead.run();
    // A pushback stream that has bytes in hand would wait for more before it gave them up.
    int held = peeked.length() - peekedRead;
    if (held > 0) {
      int count = in.read(into, offset, Math.min(length, held));
      peekedRead += count;
      return count;
    }
    return in.read(into, offset, length);
  }

  @Override
  public int available() throws IOException {
    return layers > 0 ? 0 : in.available();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
