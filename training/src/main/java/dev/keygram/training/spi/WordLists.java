package dev.keygram.training.spi;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.training.internal.dictionary.DictionaryKind;
import dev.keygram.training.internal.dictionary.DictionaryReader;
import java.io.IOException;

/** Opens the files that must be plain lists of words. */
public final class WordLists {
  private WordLists() {}

  /**
   * Returns the lines of a list.
   *
   * @throws InputException if it is a dictionary in a notation of its own, whose lines are no words
   */
  public static LineReader open(InputSource input) throws IOException {
    DictionaryReader reader = new DictionaryReader(input);
    if (reader.kind() != DictionaryKind.WORD_LIST) {
      throw new InputException(
          input.name(),
          "this is "
              + reader.kind().description()
              + ", but a plain list with one word a line is needed here."
              + " A dictionary goes into a model when that is trained or compiled");
    }
    return reader.lines();
  }
}
