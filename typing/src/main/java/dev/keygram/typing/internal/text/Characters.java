package dev.keygram.typing.internal.text;

import dev.keygram.locales.spi.Letters;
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
  // Letters of kana that Unicode gives to no script.
  private static final String KANA_LONG_VOWELS = "\u30fc\uff70";
  private static final String HALF_WIDTH_VOICING_MARKS = "\uff9e\uff9f";

  private Characters() {}

  public static boolean isSpace(int c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.isISOControl(c)
        || c == 0x200b
        || c == 0xfeff;
  }

  /** Returns whether this attaches to the character before it, as an accent or a joiner does. */
  public static boolean isAttached(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.ENCLOSING_MARK
        || (type == Character.FORMAT && !isSpace(c))
        || (type == Character.MODIFIER_LETTER && HALF_WIDTH_VOICING_MARKS.indexOf(c) >= 0);
  }

  /** Returns whether a word that has got as far as this character may go on. */
  public static boolean isInWord(int c) {
    return Character.isLetterOrDigit(c) || isAttached(c) || Letters.isApostrophe(c);
  }

  /** Returns whether this is a letter of a script that puts no spaces between words. */
  public static boolean isUnspaced(int c) {
    return c >= FIRST_UNSPACED
        && Character.isLetter(c)
        && (KANA_LONG_VOWELS.indexOf(c) >= 0 || UNSPACED.contains(Character.UnicodeScript.of(c)));
  }

  /** Returns whether a token is one word of a script that puts no spaces between words. */
  public static boolean isUnspacedWord(String token) {
    return !token.isEmpty()
        && token.length() <= Segmenter.MAX_WORD
        && isUnspaced(token.codePointAt(0))
        && token.codePoints().allMatch(c -> isUnspaced(c) || isAttached(c));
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
