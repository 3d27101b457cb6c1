package dev.keygram.evaluation.internal.testset;

import java.util.List;

/** What goes into one half of a test set as a whole: a line, or a sentence of keyboard cases. */
public interface TestItem {
  /** Returns whether it is the first, third or a later odd one of its file. */
  boolean isOdd();

  /** Returns the text that was meant. */
  String meant();

  /**
   * Returns a key that is equal for items whose intended words differ only in case or punctuation.
   */
  default String sentenceKey() {
    List<String> words = WordAlignment.foldedWords(meant());
    return words.isEmpty() ? meant() : String.join(" ", words);
  }
}
