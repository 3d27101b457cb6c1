package dev.keygram.history;

import java.util.List;

/** The words, word pairs and undone corrections of one user. It is thread-safe. */
public final class TypingHistory {
  /**
   * A word that was committed.
   *
   * @param text as the user writes it
   * @param count how often, lately
   * @param insideSentence whether it was seen after a sentence's first word, so that its capitals
   *     are its own
   */
  public record Word(String text, int count, boolean insideSentence) {}

  /** Two words that were committed in a row, in lower case. */
  public record Pair(String first, String second, int count) {}

  /** A correction that the user took back. */
  public record Undo(String typed, String correction) {}

  /** All that a history holds at one time. It is immutable. */
  public record Contents(List<Word> words, List<Pair> pairs, List<Undo> undos) {}

  private Contents contents = new Contents(List.of(), List.of(), List.of());

  /** Returns an empty history. */
  public TypingHistory() {}

  /** Reads what {@link #toBytes} gave. */
  public static TypingHistory fromBytes(byte[] saved) {
    throw new UnsupportedOperationException();
  }

  public byte[] toBytes() {
    throw new UnsupportedOperationException();
  }

  /**
   * Learns a committed word. {@code previous} is the word before it, or empty at a sentence's
   * start.
   */
  public void learnWord(String previous, String word) {
    throw new UnsupportedOperationException();
  }

  /** Learns that the user took back a correction of what they typed. */
  public void learnUndo(String typed, String correction) {
    throw new UnsupportedOperationException();
  }

  /** Forgets a word in any case, with its pairs and its undone corrections. */
  public void forget(String word) {
    throw new UnsupportedOperationException();
  }

  /** Returns what it holds now. It is the same object until the history changes. */
  public Contents contents() {
    return contents;
  }
}
