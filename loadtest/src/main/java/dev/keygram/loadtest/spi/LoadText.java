package dev.keygram.loadtest.spi;

import static java.util.Objects.requireNonNull;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** The words that a load test types. */
public final class LoadText {
  private static final int MAX_WORDS = 5_000_000;

  private LoadText() {}

  /** Returns the words of a short English text that comes with Keygram. */
  public static List<String> sample() throws IOException {
    return read(
        InputSource.of(
            "the sample text", requireNonNull(LoadText.class.getResourceAsStream("messages.txt"))));
  }

  /** Returns a text's words, up to about five million. They have spaces or tabs between them. */
  public static List<String> read(InputSource text) throws IOException {
    List<String> words = new ArrayList<>();
    Interner<String> shared = Interners.newStrongInterner();
    try (LineReader lines = LineReader.open(text)) {
      while (words.size() < MAX_WORDS && lines.next()) {
        lines.fields().forEach(word -> words.add(shared.intern(word)));
      }
    }
    if (words.isEmpty()) {
      throw new InputException(text.name(), "the text has no words");
    }
    return words;
  }
}
