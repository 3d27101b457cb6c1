package dev.keygram.server.internal.request;

import com.google.common.base.Ascii;
import com.google.common.collect.Lists;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.spi.Words;

/**
 * Finds the word before a place in raw text. A history learns pairs of words, and a client has no
 * tokenizer to find the first of a pair with.
 */
final class PreviousWord {
  /**
   * The most {@code char}s to look back over, which is more than a word that a history would keep.
   */
  private static final int REACH = 100;

  private PreviousWord() {}

  /**
   * Returns the last word before a {@code String} index, or an empty one if its sentence has none.
   */
  static String find(String text, int index, TextScorer scorer) {
    int limit = Math.max(0, index - REACH);
    int wordEnd = index;
    for (;
        wordEnd > limit && !Character.isLetterOrDigit(text.codePointBefore(wordEnd));
        wordEnd--) {
      int sign = text.codePointBefore(wordEnd);
      if (sign == '\n' || (sign != ' ' && Words.endsSentence(sign))) {
        return "";
      }
    }
    if (wordEnd == limit) {
      return "";
    }
    int from = wordEnd;
    boolean plain = wordEnd + 1 == index && text.charAt(wordEnd) == ' ';
    while (from > limit && !Character.isWhitespace(text.codePointBefore(from))) {
      plain &= Ascii.isLowerCase(Ascii.toLowerCase(text.charAt(from - 1)));
      from -= Character.charCount(text.codePointBefore(from));
    }
    if (plain) {
      // Most words are Latin letters between two spaces, which need no tokenizer.
      return text.substring(from, wordEnd);
    }
    return Lists.reverse(scorer.tokenize(text.substring(from, index))).stream()
        .filter(token -> token.codePoints().anyMatch(Character::isLetterOrDigit))
        .findFirst()
        .orElse("");
  }
}
