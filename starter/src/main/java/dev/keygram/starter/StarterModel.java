package dev.keygram.starter;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.ModelReader;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import java.io.IOException;

/**
 * A small English model inside this jar, for trying Keygram without a model of your own. The {@code
 * NOTICE} file beside it credits the texts that it was trained on.
 *
 * <pre>{@code
 * TextScorer scorer = TextScorer.of(StarterModel.open());
 * }</pre>
 */
public final class StarterModel {
  private StarterModel() {}

  /** Reads the model into the heap. Each call makes a new copy, so keep the result. */
  public static LanguageModel open() throws IOException {
    return new ModelReader().open(source());
  }

  /** Returns its {@code .kgm} file, for one reading by a {@link ModelReader}. */
  public static InputSource source() {
    return InputSource.of(
        "the starter model", requireNonNull(StarterModel.class.getResourceAsStream("starter.kgm")));
  }
}
