package dev.keygram.training.spi;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.training.internal.dictionary.DictionaryKind;
import dev.keygram.training.internal.dictionary.DictionaryReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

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

  /** Reads one word a line, of which any may start with a hash sign. */
  public static List<String> vocabulary(InputSource input) throws IOException {
    List<String> words = new ArrayList<>();
    try (LineReader reader = open(input)) {
      while (reader.next()) {
        if (reader.fieldCount() > 1) {
          throw reader.error(
              "expected one word a line, but found " + Printable.quote(reader.text()));
        }
        if (reader.fieldCount() == 1) {
          words.add(reader.field(0));
        }
      }
    }
    if (words.isEmpty()) {
      throw new InputException(input.name(), "the file has no words");
    }
    return words;
  }
}
