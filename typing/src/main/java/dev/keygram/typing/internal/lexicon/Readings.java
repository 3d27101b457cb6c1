package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.text.Characters;
import org.jspecify.annotations.Nullable;

/** Gives readings the spelling of a {@link LexiconFile.Entry}, and says which ones are valid. */
final class Readings {
  static final int MAX_LENGTH = 256;
  static final char BREAK = '\'';

  /** Signs in Japanese readings: wave dashes, middle dots, and voicing marks that stand alone. */
  private static final String KANA_SIGNS = "\u301c\uff5e\u30fb\uff65\u309b\u309c";

  private static final CharMatcher SEPARATORS =
      CharMatcher.forPredicate(c -> c == BREAK || Characters.isSpace(c));

  private Readings() {}

  /** Folds a cell's text, in which any run of spaces and apostrophes parts two syllables. */
  static String ofCell(String cell) {
    return SEPARATORS.trimAndCollapseFrom(LocaleRules.NONE.fold(cell), BREAK);
  }

  /**
   * Returns the reading in a cell of another input method's dictionary, where any key may be part
   * of one. If it can't be typed, this warns that the entry is skipped and returns null.
   */
  static @Nullable String ofKeys(String cell, LexiconText.Line line, Warnings warnings) {
    String reading = ofCell(cell);
    if (reading.isEmpty() || reading.length() > MAX_LENGTH) {
      warnings.add(
          line,
          "the entry is skipped, because its reading has no letters or more than " + MAX_LENGTH);
      return null;
    }
    return reading;
  }

  /** Returns whether a folded reading is syllables of letters and digits, joined by apostrophes. */
  static boolean isValid(String reading) {
    int previous = BREAK;
    for (int at = 0; at < reading.length(); at += Character.charCount(previous)) {
      int c = reading.codePointAt(at);
      if (c == BREAK ? previous == BREAK : !Characters.isInWord(c) && KANA_SIGNS.indexOf(c) < 0) {
        return false;
      }
      previous = c;
    }
    return previous != BREAK && reading.length() <= MAX_LENGTH;
  }

  /** Says what is wrong with a reading that is not {@link #isValid valid}. */
  static String problem(String written) {
    return "expected a reading of up to "
        + MAX_LENGTH
        + " letters, with apostrophes between its syllables, but found "
        + Printable.quote(written);
  }

  /** Returns whether a text has a Chinese character, which marks it as a word and no reading. */
  static boolean hasIdeograph(String text) {
    return text.codePoints().anyMatch(Character::isIdeographic);
  }
}
