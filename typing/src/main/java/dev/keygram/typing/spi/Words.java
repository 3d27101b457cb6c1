package dev.keygram.typing.spi;

import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.locales.spi.UnicodeBreaks;
import dev.keygram.typing.internal.text.Characters;

/**
 * The rules by which the typing library finds and compares words, for code that must agree with it.
 */
public final class Words {
  private Words() {}

  /** Returns a word in lower case, with composed accents and straight apostrophes. */
  public static String fold(String word) {
    return LocaleRules.NONE.fold(word);
  }

  /** Returns whether a sign ends a sentence in any language that has it. */
  public static boolean endsSentence(int codePoint) {
    return UnicodeBreaks.endsSentence(codePoint);
  }

  /** Returns whether a word that has got as far as this code point may go on. */
  public static boolean isInWord(int codePoint) {
    return Characters.isInWord(codePoint);
  }
}
