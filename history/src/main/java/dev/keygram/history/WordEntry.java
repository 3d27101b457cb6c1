package dev.keygram.history;

import dev.keygram.history.TypingHistory.Word;

/**
 * A word of a history, with the evidence for its capitals.
 *
 * @param key its folded text
 * @param votes how well uses inside a sentence support its spelling, from 0 to {@link #MAX_VOTES}.
 *     Each adds a vote or takes one away, so that one shouted "HELLO" does not replace "hello"
 */
record WordEntry(String key, Word word, int votes) {
  static final int MAX_VOTES = 3;

  WordEntry(String text, int count, int votes) {
    this(PlainWords.fold(text), new Word(text, count, votes > 0), votes);
  }

  WordEntry withCount(int count) {
    return new WordEntry(word.text(), count, votes);
  }

  /** Returns the entry after one more use, in this spelling. */
  WordEntry typedAgain(String text, boolean insideSentence) {
    int count = word.count() + 1;
    if (!insideSentence) {
      return new WordEntry(votes == 0 ? text : word.text(), count, votes);
    } else if (text.equals(word.text())) {
      return new WordEntry(text, count, Math.min(MAX_VOTES, votes + 1));
    }
    return votes > 1 ? new WordEntry(word.text(), count, votes - 1) : new WordEntry(text, count, 1);
  }
}
