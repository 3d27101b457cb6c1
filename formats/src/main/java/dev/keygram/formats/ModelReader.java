package dev.keygram.formats;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.SourceStream;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@code .kgm}, ARPA and CMU Sphinx files, which it tells apart by content. A fault with one
 * clear meaning, such as a wrong count, is repaired with a warning. Any other is an {@link
 * InputException} that gives the place and the cause.
 *
 * <pre>{@code
 * NgramTable table = new ModelReader().readTable(InputSource.of(Path.of("en-us.arpa.gz")));
 * }</pre>
 *
 * <p>Each setter changes this reader and returns it. Once it is set up, threads may share it.
 */
public final class ModelReader {
  private @Nullable Float unknownLog10;
  private boolean mapped;
  private ProgressListener listener = ProgressListener.SILENT;

  /** Makes a reader that reads models into the heap, as they are, and reports nothing. */
  public ModelReader() {}

  /**
   * Sets the log10 probability of the unigram {@code <unk>}, in the place of the model's own.
   * Without this, a model that has none gives unknown words -100, as KenLM does. Back-off weights
   * are added as for any word, and longer n-grams that end in {@code <unk>} keep their
   * probabilities.
   */
  @CanIgnoreReturnValue
  public ModelReader unknownLog10(float log10Prob) {
    Setting.UNKNOWN_LOG10.check(log10Prob <= 0, "is a log10 probability, so it must be 0 or less");
    unknownLog10 = log10Prob;
    return this;
  }

  /** Says whether to map {@code .kgm} files into memory, as {@link Models#map} does. */
  @CanIgnoreReturnValue
  public ModelReader mapped(boolean map) {
    mapped = map;
    return this;
  }

  /** Sets what hears of progress and of repairs. */
  @CanIgnoreReturnValue
  public ModelReader listener(ProgressListener progress) {
    listener = progress;
    return this;
  }

  /** Returns a model to query: a {@code .kgm} file as it is, and any other as {@code exact}. */
  public LanguageModel open(InputSource input) throws IOException {
    return read(input, ModelLoader::open);
  }

  /**
   * Imports a model's n-grams, for pruning, compiling or exporting. Those of a {@code .kgm} file
   * have the values that it scores with, and a format that keeps only hashes is refused.
   */
  public NgramTable readTable(InputSource input) throws IOException {
    return read(input, ModelLoader::readTable);
  }

  /**
   * Opens a model, and checks more than its checksums: it scores every word, and walks every n-gram
   * that the format can list. That finds a file that was written wrongly.
   *
   * @throws InputException if the model is not sound
   */
  @CanIgnoreReturnValue
  public LanguageModel verify(InputSource input) throws IOException {
    return read(input, ModelLoader::verify);
  }

  private interface Reading<T> {
    T from(ModelLoader loader, SourceStream source) throws IOException;
  }

  private <T> T read(InputSource input, Reading<T> reading) throws IOException {
    ModelLoader loader =
        new ModelLoader(input.encoding().orElse(null), unknownLog10, mapped, listener);
    try (SourceStream source = SourceStream.open(input)) {
      listener.started("Reading " + input.name());
      T result = reading.from(loader, source);
      listener.progress(1);
      return result;
    }
  }
}
