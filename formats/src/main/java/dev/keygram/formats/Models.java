package dev.keygram.formats;

import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import java.io.IOException;
import java.nio.file.Path;

/**
 * Opens models.
 *
 * <pre>{@code
 * LanguageModel model = Models.open(Path.of("en-us.kgm"));
 * double log10Prob = model.scoreSentence(List.of("good", "morning"));
 * }</pre>
 */
public final class Models {
  private Models() {}

  /**
   * Opens a {@code .kgm}, ARPA or Sphinx file, which may be compressed with gzip, bzip2 or xz.
   *
   * @throws InputException if the file can't be used, with the place and the cause
   */
  public static LanguageModel open(Path file) throws IOException {
    return ModelLoader.PLAIN.open(file);
  }

  /**
   * Opens a {@code .kgm} file by mapping it into memory, so that it takes no heap and processes can
   * share it. Lookups are slower, and the file must not be changed in place while the model is in
   * use. Any other file is read as by {@link #open}.
   */
  public static LanguageModel map(Path file) throws IOException {
    return new ModelLoader(null, null, true, ProgressListener.SILENT).open(file);
  }
}
