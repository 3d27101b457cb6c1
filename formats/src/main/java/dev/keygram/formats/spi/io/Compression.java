package dev.keygram.formats.spi.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Map;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.apache.commons.io.output.CloseShieldOutputStream;

/** Compresses an output as its name suggests. */
public final class Compression {
  private static final Map<String, String> KINDS =
      Map.of(
          ".gz",
          CompressorStreamFactory.GZIP,
          ".bz2",
          CompressorStreamFactory.BZIP2,
          ".xz",
          CompressorStreamFactory.XZ);

  private Compression() {}

  /** Writes a file's contents to a stream, which stays open. */
  public static void write(Path file, OutputStream out, AtomicFile.Contents contents)
      throws IOException {
    String name = file.toString();
    String kind = KINDS.get(name.substring(Math.max(0, name.lastIndexOf('.'))));
    if (kind == null) {
      contents.writeTo(out);
      return;
    }
    try (OutputStream packed =
        new CompressorStreamFactory()
            .createCompressorOutputStream(kind, CloseShieldOutputStream.wrap(out))) {
      contents.writeTo(packed);
    }
  }
}
