package dev.keygram.server.spi;

import dev.keygram.formats.spi.io.Compression;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The rule by which a hosted model is named after its file. A model file's name does not start with
 * a dot, and ends in {@code .kgm}, {@code .arpa}, {@code .lm} or {@code .lm.bin}, which {@code
 * .gz}, {@code .bz2}, {@code .xz} or {@code .zst} may follow. Only the name counts: the file need
 * not exist.
 */
public final class ModelFileNames {
  private static final Pattern MODEL_FILE = Pattern.compile("([^.].*?)\\.(kgm|arpa|lm|lm\\.bin)");

  private ModelFileNames() {}

  /** Returns whether a file has the name of a model file. */
  public static boolean isModelFile(Path file) {
    return MODEL_FILE
        .matcher(Compression.withoutEnding(String.valueOf(file.getFileName())))
        .matches();
  }

  /**
   * Returns the name of the model in a file: {@code en-us} for {@code models/en-us.arpa.gz}. A file
   * that is not named as a model file gives its whole file name.
   */
  public static String nameOf(Path file) {
    String fileName = String.valueOf(file.getFileName());
    Matcher matcher = MODEL_FILE.matcher(Compression.withoutEnding(fileName));
    return matcher.matches() ? matcher.group(1) : fileName;
  }
}
