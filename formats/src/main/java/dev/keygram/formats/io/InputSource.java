package dev.keygram.formats.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A file or a stream to read, with the name that errors call it by. Whoever reads it decompresses
 * gzip, bzip2, xz and zstd, which are recognized by content. Text is taken as UTF-8, or as UTF-16
 * or UTF-32 if its first bytes show that, unless {@link #withEncoding} names another encoding.
 *
 * <p>It is immutable. A file or a text can be read any number of times, and a stream only once.
 */
public final class InputSource {
  private interface Opener {
    InputStream open() throws IOException;
  }

  private record Text(String text) implements Opener {
    @Override
    public InputStream open() {
      return new ByteArrayInputStream(text.getBytes(UTF_8));
    }
  }

  private final String name;
  private final @Nullable Path file;
  private final Opener opener;
  private final @Nullable Charset encoding;
  private final boolean plainText;

  private InputSource(
      String name,
      @Nullable Path file,
      Opener opener,
      @Nullable Charset encoding,
      boolean plainText) {
    this.name = name;
    this.file = file;
    this.opener = opener;
    this.encoding = encoding;
    this.plainText = plainText;
  }

  /** Stands for a file, which is not opened until it is read. */
  public static InputSource of(Path file) {
    // Unlike Files.newInputStream, a FileInputStream also works on a named pipe.
    return new InputSource(
        file.toString(),
        file,
        () ->
            file.getFileSystem().equals(FileSystems.getDefault())
                ? new FileInputStream(file.toFile())
                : Files.newInputStream(file),
        null,
        false);
  }

  /** Stands for a stream, which is closed once it has been read. */
  public static InputSource of(String name, InputStream stream) {
    return new InputSource(name, null, () -> stream, null, false);
  }

  /** Stands for a text that is in memory. */
  public static InputSource ofText(String name, String text) {
    return new InputSource(name, null, new Text(text), UTF_8, false);
  }

  /**
   * Returns the same input in this encoding, or with null in the one that its first bytes show. A
   * text in memory is decoded already, and stays as it is.
   */
  public InputSource withEncoding(@Nullable Charset charset) {
    return opener instanceof Text ? this : new InputSource(name, file, opener, charset, plainText);
  }

  /**
   * Returns the same input, saying whether training must take its lines as they are. By default,
   * training text that looks like JSON is read for each record's {@code text}. The choice also
   * holds for the files in a folder or an archive.
   */
  public InputSource withPlainText(boolean plain) {
    return new InputSource(name, file, opener, encoding, plain);
  }

  /** Returns the same input under another name. */
  public InputSource withName(String newName) {
    return new InputSource(newName, file, opener, encoding, plainText);
  }

  /** Returns what errors and warnings call it. */
  public String name() {
    return name;
  }

  /** Returns its path, if it is a file. */
  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Returns its encoding, if one was named. */
  public Optional<Charset> encoding() {
    return Optional.ofNullable(encoding);
  }

  /** Returns whether it is plain text even if it looks like JSON. */
  public boolean isPlainText() {
    return plainText;
  }

  /** Returns its bytes as they are, neither decompressed nor decoded. The caller closes them. */
  public InputStream openStream() throws IOException {
    return opener.open();
  }
}
