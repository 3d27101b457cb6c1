package dev.keygram.typing.spi;

import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.TokenNormalizer;

/**
 * The rules by which the typing library finds and compares words, for code that must agree with it.
 */
public final class Words {
  private Words() {}

  /** Returns a word in lower case, with composed accents and straight apostrophes. */
  public static String fold(String word) {
    return TokenNormalizer.fold(word);
  }

  /** Returns whether a word that has got as far as this code point may go on. */
  public static boolean isInWord(int codePoint) {
    return Characters.isInWord(codePoint);
  }
}
