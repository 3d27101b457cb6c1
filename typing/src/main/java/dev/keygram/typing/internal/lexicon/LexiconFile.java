package dev.keygram.typing.internal.lexicon;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Reads a lexicon of any kind that Keygram knows, and tells the kinds apart by content. */
public final class LexiconFile {
  /**
   * One way to type a word.
   *
   * @param reading in lower case and NFC, with an apostrophe between syllables
   */
  public record Entry(String word, String reading, float log10Weight) {}

  private LexiconFile() {}

  /**
   * Returns the entries of a file, of which there is at least one.
   *
   * @param listener hears of what was skipped, and of each guess about what the file means
   */
  public static List<Entry> read(InputSource input, ProgressListener listener) throws IOException {
    Warnings warnings = new Warnings();
    List<Entry> entries = read(LexiconText.read(input), warnings);
    if (entries.isEmpty()) {
      throw new InputException(
          input.name(),
          "the lexicon has no words"
              + warnings.messages().stream().findFirst().map(why -> " (" + why + ")").orElse(""));
    }
    warnings.messages().forEach(listener::warning);
    return entries;
  }

  private static List<Entry> read(LexiconText text, Warnings warnings) throws IOException {
    if (RimeHeader.starts(text)) {
      return RimeDictionary.read(text, warnings);
    } else if (MozcDictionary.isSystemDictionary(text)) {
      return MozcDictionary.readSystemDictionary(text, warnings);
    } else if (MozcDictionary.isUserDictionary(text)) {
      return MozcDictionary.readUserDictionary(text, warnings);
    }
    // Some spreadsheets are also valid as plain lexicons, so these two are weighed together.
    PlainLexicon plain = new PlainLexicon(text);
    Optional<Character> delimiter = Delimiters.find(text, plain, warnings);
    return delimiter.isPresent()
        ? Spreadsheet.read(text, delimiter.get(), warnings)
        : plain.entries(warnings);
  }
}
