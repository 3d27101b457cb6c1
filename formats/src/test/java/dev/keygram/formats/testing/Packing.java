package dev.keygram.formats.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;

/** Compresses and archives bytes for tests, with the libraries' own writers. */
public final class Packing {
  private Packing() {}

  /**
   * Compresses as gz, bzip2, xz or zstd. Any other name, such as "none", leaves the bytes alone.
   */
  public static byte[] compress(String kind, byte[] bytes) throws IOException {
    if (!List.of("gz", "bzip2", "xz", "zstd").contains(kind)) {
      return bytes;
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(kind, packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  public static byte[] compress(String kind, String text) throws IOException {
    return compress(kind, text.getBytes(UTF_8));
  }

  /** Builds a tar archive. */
  public static final class Tar {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final TarArchiveOutputStream out = new TarArchiveOutputStream(bytes, UTF_8.name());

    /** Starts an archive that writes long names as PAX does. */
    public Tar() {
      out.setLongFileMode(TarArchiveOutputStream.LONGFILE_POSIX);
    }

    @CanIgnoreReturnValue
    public Tar withGnuNames() {
      out.setLongFileMode(TarArchiveOutputStream.LONGFILE_GNU);
      return this;
    }

    /** Adds a file, or a folder if the path ends in a slash. */
    @CanIgnoreReturnValue
    public Tar add(String path, String text) throws IOException {
      return add(path, text.getBytes(UTF_8));
    }

    @CanIgnoreReturnValue
    public Tar add(String path, byte[] content) throws IOException {
      return add(new TarArchiveEntry(path, true), content);
    }

    @CanIgnoreReturnValue
    public Tar add(TarArchiveEntry entry, byte[] content) throws IOException {
      entry.setSize(content.length);
      out.putArchiveEntry(entry);
      out.write(content);
      out.closeArchiveEntry();
      return this;
    }

    /** Ends the archive. */
    public byte[] bytes() throws IOException {
      out.close();
      return bytes.toByteArray();
    }
  }
}
