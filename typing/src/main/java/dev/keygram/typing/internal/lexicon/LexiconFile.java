package dev.keygram.typing.internal.lexicon;

import com.google.common.base.Splitter;
import com.google.common.primitives.Floats;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.internal.text.TokenNormalizer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads a lexicon. A line has a word, its reading and an optional log10 weight, with spaces or tabs
 * between them. Apostrophes part the reading's syllables.
 */
public final class LexiconFile {
  private static final int MAX_READING = 256;

  /** One line. */
  public record Entry(String word, String reading, float log10Weight) {}

  private LexiconFile() {}

  public static List<Entry> read(LineReader lines) throws IOException {
    List<Entry> entries = new ArrayList<>();
    while (lines.next()) {
      if (lines.fieldCount() > 0) {
        entries.add(parse(lines));
      }
    }
    if (entries.isEmpty()) {
      throw lines.error("the lexicon has no words");
    }
    return entries;
  }

  private static Entry parse(LineReader line) throws InputException {
    if (line.fieldCount() < 2 || line.fieldCount() > 3) {
      throw line.error(
          "expected a word, its reading and an optional log10 weight, but found "
              + Printable.quote(line.text()));
    }
    String reading = TokenNormalizer.fold(line.field(1));
    if (reading.length() > MAX_READING
        || !reading.codePoints().allMatch(c -> c == '\'' || Character.isLetterOrDigit(c))
        || Splitter.on('\'').splitToStream(reading).anyMatch(String::isEmpty)) {
      throw line.error(
          "expected a reading of up to "
              + MAX_READING
              + " letters, with apostrophes between its syllables, but found "
              + Printable.quote(line.field(1)));
    }
    Float weight = line.fieldCount() == 2 ? Float.valueOf(0) : Floats.tryParse(line.field(2));
    if (weight == null || !Float.isFinite(weight)) {
      throw line.error(
          "expected a log10 weight such as -0.5, but found "
              + Printable.quote(line.field(2))
              + "; the syllables of a reading are joined by apostrophes, not spaces");
    }
    return new Entry(line.field(0), reading, weight);
  }
}
