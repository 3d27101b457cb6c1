package dev.keygram.formats.spi.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.internal.table.WordList;
import dev.keygram.formats.model.Vocabulary;

/**
 * Numbers words as they come, straight from UTF-8 and with no object for each. {@code <unk>} is 0,
 * as is {@code <UNK>}, and other words count up from 1. Threads may share it once the last word is
 * added.
 */
public final class WordIndex {
  private final WordList words = new WordList();

  /** Returns the number of the word in {@code utf8[from, to)}, which is new if need be. */
  public int add(byte[] utf8, int from, int to) {
    int number = words.indexOfInput(utf8, from, to);
    return number == WordList.ABSENT ? words.add(utf8, from, to) : number;
  }

  /** Returns a word's number, which is new if need be. */
  @CanIgnoreReturnValue
  public int add(String word) {
    byte[] utf8 = word.getBytes(UTF_8);
    return add(utf8, 0, utf8.length);
  }

  /** Compares two words by their bytes. */
  public int compare(int first, int second) {
    return words.compare(first, second);
  }

  /** Returns a live view, in which a word's id is its number and there are no sentence markers. */
  public Vocabulary vocabulary() {
    return words;
  }
}
