package dev.keygram.spark.internal;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.security.AccessControlException;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Hadoop's file systems as the driver is set up for them, and how to read the text in them. */
final class Storage implements Serializable {
  private static final long serialVersionUID = 1L;

  private final SerializableConfiguration configuration;
  private final @Nullable String encoding;
  private final boolean plainText;

  Storage(Configuration configuration, @Nullable String encoding, boolean plainText) {
    this.configuration = new SerializableConfiguration(configuration);
    this.encoding = encoding;
    this.plainText = plainText;
  }

  /** Returns the whole path for a name that the user gave. */
  Path resolve(String name) throws InputException {
    try {
      Path path = new Path(name);
      return fileSystem(path).makeQualified(path);
    } catch (IOException | RuntimeException e) {
      // Hadoop throws unchecked exceptions for a malformed path, a lacking connector or an unknown
      // host.
      throw new InputException(name, "Hadoop can't use this path: " + Messages.firstLine(e));
    }
  }

  /**
   * Returns a path's file system. Local files get no {@code .crc} files and are not held to any, as
   * the trainer's are not.
   */
  FileSystem fileSystem(Path path) throws IOException {
    FileSystem found = path.getFileSystem(configuration.value());
    return found instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : found;
  }

  /** Returns a stream as an input, with the options for reading it. */
  InputSource source(String name, InputStream bytes) {
    return InputSource.of(name, bytes)
        .withEncoding(encoding == null ? null : Charset.forName(encoding))
        .withPlainText(plainText);
  }

  static boolean isLocal(Path path) {
    return "file".equals(path.toUri().getScheme());
  }

  /** Returns what messages call a path. */
  static String name(Path path) {
    return isLocal(path) ? path.toUri().getPath() : path.toString();
  }

  /** Returns whether a failure will come again however often the call is tried. */
  static boolean isLasting(IOException failure) {
    return failure instanceof FileNotFoundException
        || failure instanceof AccessControlException
        || failure instanceof AccessDeniedException;
  }

  /** Returns a failure with its place. */
  static InputException failure(Path path, IOException cause) {
    return cause instanceof InputException placed
        ? placed
        : new InputException(name(path), Messages.firstLine(cause));
  }
}
