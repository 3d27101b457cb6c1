package dev.keygram.locales.spi;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What Unicode and ICU's dictionaries say of where words and sentences end. */
public final class UnicodeBreaks {
  private static final String COMMON_SENTENCE_ENDS = ".!?\u2026";

  /** All other signs that end a sentence come after this. */
  private static final int ARMENIAN = 0x0530;

  // The block of dashes and curly quotes.
  private static final int GENERAL_PUNCTUATION = 0x2000;
  private static final int GENERAL_PUNCTUATION_END = 0x2070;

  private UnicodeBreaks() {}

  /** Returns whether a sign ends a sentence in any language that has it. */
  public static boolean endsSentence(int c) {
    if (c < ARMENIAN || (c >= GENERAL_PUNCTUATION && c < GENERAL_PUNCTUATION_END)) {
      // English has these signs, and must not wait for ICU.
      return COMMON_SENTENCE_ENDS.indexOf(c) >= 0;
    }
    return Character.getType(c) == Character.OTHER_PUNCTUATION
        && UCharacter.hasBinaryProperty(c, UProperty.S_TERM);
  }

  /**
   * Returns whether a sign between two letters leaves them one word, as in Catalan's "col·legi".
   */
  static boolean joinsLetters(int c) {
    if (c < 128 || Character.getType(c) != Character.OTHER_PUNCTUATION) {
      return false;
    }
    int kind = UCharacter.getIntPropertyValue(c, UProperty.WORD_BREAK);
    return kind == UCharacter.WordBreak.MIDLETTER || kind == UCharacter.WordBreak.ALETTER;
  }

  /** Splits Chinese, Japanese, Thai, Lao, Khmer or Burmese into words, by ICU's dictionaries. */
  public static List<String> words(String run, Locale locale) {
    BreakIterator breaks = BreakIterator.getWordInstance(locale);
    breaks.setText(run);
    List<String> words = new ArrayList<>();
    for (int start = 0, end = breaks.next();
        end != BreakIterator.DONE;
        start = end, end = breaks.next()) {
      words.add(run.substring(start, end));
    }
    return words;
  }
}
