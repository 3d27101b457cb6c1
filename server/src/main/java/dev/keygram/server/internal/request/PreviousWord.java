package dev.keygram.server.internal.request;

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
    while (wordEnd > limit && !Character.isLetterOrDigit(text.codePointBefore(wordEnd))) {
      wordEnd--;
    }
    if (wordEnd == limit
        || text.substring(wordEnd, index)
            .codePoints()
            .anyMatch(c -> c == '\n' || Words.endsSentence(c))) {
      return "";
    }
    int from = wordEnd;
    while (from > limit && !Character.isWhitespace(text.codePointBefore(from))) {
      from -= Character.charCount(text.codePointBefore(from));
    }
    return Lists.reverse(scorer.tokenize(text.substring(from, index))).stream()
        .filter(token -> token.codePoints().anyMatch(Character::isLetterOrDigit))
        .findFirst()
        .orElse("");
  }
}
