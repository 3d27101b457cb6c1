package dev.keygram.training.internal.forms;

import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.typing.spi.TrainingToken;
import org.jspecify.annotations.Nullable;

/** Reads a word's spelling off a token. */
final class Spellings {
  private Spellings() {}

  /**
   * Returns the model's word in a token's case, or null if the two differ in more than their case
   * and their apostrophes.
   */
  static @Nullable String of(TrainingToken token) {
    String word = token.counted();
    String written =
        word.indexOf('\u2019') < 0 ? token.written() : token.written().replace('\'', '\u2019');
    return written.equals(word) || Vocabularies.equalButForCase(written, word) ? written : null;
  }
}
