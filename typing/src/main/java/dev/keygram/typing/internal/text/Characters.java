package dev.keygram.typing.internal.text;

import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Set;

/** The classes of characters that tokens are made of. */
public final class Characters {
  private static final Set<Character.UnicodeScript> UNSPACED =
      EnumSet.of(
          Character.UnicodeScript.HAN,
          Character.UnicodeScript.HIRAGANA,
          Character.UnicodeScript.KATAKANA,
          Character.UnicodeScript.THAI,
          Character.UnicodeScript.LAO,
          Character.UnicodeScript.KHMER,
          Character.UnicodeScript.MYANMAR);
  private static final int FIRST_UNSPACED = 0x0e00;
  private static final int KANA_LONG_VOWEL = 0x30fc;

  /** By letter, for the Latin, Greek and Cyrillic alphabets. It is made when first needed. */
  private static final class Accents {
    static final char[] BASE_LETTERS = new char[0x500];

    static {
      for (char letter = 0; letter < BASE_LETTERS.length; letter++) {
        BASE_LETTERS[letter] = decompose(letter);
      }
    }
  }

  private Characters() {}

  public static boolean isSpace(int c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.isISOControl(c)
        || c == 0x200b
        || c == 0xfeff;
  }

  /** Returns whether this is an apostrophe, or what some keyboards give for one. */
  public static boolean isApostrophe(int c) {
    return c == '\'' || c == 0x2019 || c == 0x2018 || c == 0x02bc || c == 0x00b4;
  }

  /** Returns whether this attaches to the character before it, as an accent or a joiner does. */
  static boolean isAttached(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || (type == Character.FORMAT && !isSpace(c));
  }

  /** Returns whether a word that has got as far as this character may go on. */
  public static boolean isInWord(int c) {
    return Character.isLetterOrDigit(c) || isAttached(c) || isApostrophe(c);
  }

  /** Returns a letter without its accents. */
  public static char withoutAccent(char letter) {
    if (letter < 128) {
      return letter;
    }
    return letter < Accents.BASE_LETTERS.length ? Accents.BASE_LETTERS[letter] : decompose(letter);
  }

  private static char decompose(char letter) {
    return Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFD).charAt(0);
  }

  public static boolean endsSentence(int c) {
    return c == '.'
        || c == '!'
        || c == '?'
        || c == 0x2026
        || c == 0x3002
        || c == 0xff01
        || c == 0xff1f
        || c == 0x061f
        || c == 0x0964;
  }

  /** Returns whether this is a letter of a script that puts no spaces between words. */
  public static boolean isUnspaced(int c) {
    return c >= FIRST_UNSPACED
        && Character.isLetter(c)
        && (c == KANA_LONG_VOWEL || UNSPACED.contains(Character.UnicodeScript.of(c)));
  }

  /** Returns whether a normalized token has only letters, with perhaps apostrophes among them. */
  public static boolean isPlainWord(String token) {
    for (int at = 0; at < token.length(); ) {
      int c = token.codePointAt(at);
      if (c >= 'a' && c <= 'z') {
        at++;
        continue;
      }
      boolean inside = at > 0 && at + 1 < token.length();
      if (!(Character.isLetter(c) || (inside && c == '\'') || (at > 0 && isAttached(c)))
          || isUnspaced(c)) {
        return false;
      }
      at += Character.charCount(c);
    }
    return !token.isEmpty();
  }
}
