package dev.keygram.server.spi;

import dev.keygram.formats.ModelReader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.IoErrors;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Maps a private copy of a model file into memory. A server can't map the file itself, because
 * overwriting a mapped file changes the model under its readers, or crashes the process.
 */
public final class MappedCopy {
  private MappedCopy() {}

  /**
   * Copies a file to the temporary folder, opens the copy, and deletes it. The mapping outlives the
   * deletion; where the system refuses to delete a mapped file, the copy goes when the JVM exits.
   * Errors and warnings name the original file.
   *
   * <p>It first asks for a garbage collection, which is what unmaps the copies of replaced models.
   *
   * @param file a regular file
   * @param reader one that is set to {@linkplain ModelReader#mapped map}; it is not changed
   * @param encoding that of an ARPA file, which is read into the heap, or null to detect it
   * @throws InputException if the file can't be copied, or is not a usable model
   */
  public static LanguageModel open(Path file, ModelReader reader, @Nullable Charset encoding)
      throws IOException {
    // Mapped models leave too little garbage to cause a collection by themselves.
    System.gc();
    Path copy = Files.createTempFile("keygram-", ".kgm");
    try {
      try (InputStream in = Files.newInputStream(file);
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      } catch (IOException e) {
        throw new InputException(
            file.toString(),
            "can't copy it to " + copy.getParent() + " for mapping: " + IoErrors.of(e));
      }
      return reader.open(InputSource.of(copy).withName(file.toString()).withEncoding(encoding));
    } finally {
      if (!copy.toFile().delete()) {
        copy.toFile().deleteOnExit();
      }
    }
  }
}
