package dev.keygram.formats.spi.model;

import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.Vocabulary;
import java.util.Locale;

/** Constants and computations that apply to any vocabulary. */
public final class Vocabularies {
  public static final String UNKNOWN_WORD = "<unk>";
  public static final String START_WORD = "<s>";
  public static final String END_WORD = "</s>";

  /** The log10 probability of an unknown word in a model without {@code <unk>}, as in KenLM. */
  public static final float DEFAULT_UNKNOWN_LOG10 = -100;

  private static final Locale DOTLESS_I = Locale.forLanguageTag("tr");

  private Vocabularies() {}

  /** Returns whether two words are equal, or would be in lower or in upper case in some locale. */
  public static boolean equalButForCase(String first, String second) {
    return first.toLowerCase(Locale.ROOT).equals(second.toLowerCase(Locale.ROOT))
        || first.toUpperCase(Locale.ROOT).equals(second.toUpperCase(Locale.ROOT))
        || first.toLowerCase(DOTLESS_I).equals(second.toLowerCase(DOTLESS_I));
  }

  /** Returns whether a token is markup, such as {@code <s>} or {@code [NOISE]}. */
  public static boolean isMarkup(String word) {
    return word.startsWith("<") || word.startsWith("[");
  }

  /** Works out the case of the words. Markup has none. */
  public static LetterCase letterCase(Vocabulary vocabulary) {
    boolean upper = false;
    boolean lower = false;
    for (int id = 0; id < vocabulary.size(); id++) {
      String word = vocabulary.word(id);
      if (!isMarkup(word)) {
        upper |= !word.equals(word.toLowerCase(Locale.ROOT));
        lower |= !word.equals(word.toUpperCase(Locale.ROOT));
      }
    }
    if (!upper) {
      return LetterCase.LOWER;
    }
    return lower ? LetterCase.MIXED : LetterCase.UPPER;
  }
}
