package dev.keygram.typing.internal.reading;

import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.text.Characters;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/**
 * Splits a reading into letters, and folds the differences that matter in no lexicon: case, half
 * and full width, composed and decomposed marks, and katakana against hiragana.
 */
public final class ReadingLetters {
  private static final int FIRST_WIDTH_FORM = 0xff01;
  private static final int LAST_WIDTH_FORM = 0xff9f;

  /** The voicing marks that take a space of their own, and those that combine, in one order. */
  private static final String SPACING_VOICING = "\u309b\u309c";

  private static final String COMBINING_VOICING = "\u3099\u309a";

  private static final int KATAKANA_TO_HIRAGANA = -0x60;
  private static final int U_UMLAUT = 0xfc;

  private ReadingLetters() {}

  /** Returns the letters. Spaces and apostrophes are not letters, but end a syllable. */
  static List<Letter> of(String reading) {
    List<Letter> letters = new ArrayList<>(reading.length());
    // The last letter before folding, to which the next code point may add a mark.
    int open = -1;
    int end = 0;
    for (int at = 0; at < reading.length(); ) {
      int typed = reading.codePointAt(at);
      at += Character.charCount(typed);
      end++;
      int usual = usualForm(typed);
      int last = letters.size() - 1;
      if (Characters.isSpace(usual) || Letters.isApostrophe(usual)) {
        if (last >= 0) {
          letters.set(last, letters.get(last).endingSyllable());
        }
        open = -1;
        continue;
      }
      int composed = open < 0 ? -1 : compose(open, usual);
      String before = composed < 0 ? "" : letters.remove(last).typed();
      open = composed < 0 ? usual : composed;
      letters.add(new Letter(fold(open), before + Character.toString(typed), end, false, false));
    }
    return letters;
  }

  /** Returns what some letters are looked up as. */
  public static String spelling(List<Letter> letters) {
    StringBuilder spelling = new StringBuilder(letters.size());
    for (int i = 0; i < letters.size(); i++) {
      spelling.appendCodePoint(letters.get(i).code());
    }
    return spelling.toString();
  }

  private static int usualForm(int c) {
    if (c >= FIRST_WIDTH_FORM && c <= LAST_WIDTH_FORM) {
      return Character.toLowerCase(
          Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC).codePointAt(0));
    }
    int voicing = SPACING_VOICING.indexOf(c);
    return voicing >= 0 ? COMBINING_VOICING.charAt(voicing) : Character.toLowerCase(c);
  }

  /** Returns the one code point that stands for two, or -1 if there is none. */
  private static int compose(int letter, int next) {
    if (next < 0x300
        || (Character.isLetter(next)
            && !Character.UnicodeBlock.HANGUL_JAMO.equals(Character.UnicodeBlock.of(next)))) {
      return -1;
    }
    String both =
        Normalizer.normalize(
            Character.toString(letter) + Character.toString(next), Normalizer.Form.NFC);
    return both.codePointCount(0, both.length()) == 1 ? both.codePointAt(0) : -1;
  }

  private static int fold(int c) {
    boolean katakana = (c >= 0x30a1 && c <= 0x30f6) || c == 0x30fd || c == 0x30fe;
    if (katakana) {
      return c + KATAKANA_TO_HIRAGANA;
    }
    return c == U_UMLAUT ? 'v' : c;
  }
}
