package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.lexicon.LexiconText.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Reads lines of a word, its reading and an optional weight, with spaces or tabs between them.
 * Where tabs part a line's columns, the word and the reading may hold spaces, as in a Rime table
 * without its header. A line that starts with {@code #} is a comment, unless it is a valid entry.
 *
 * <p>It reads the whole text before it refuses any, because it may turn out to be a spreadsheet.
 */
final class PlainLexicon {
  private static final Splitter FIELDS = Splitter.on(CharMatcher.anyOf(" \t")).omitEmptyStrings();

  private final LexiconText text;
  private final WeightedWords words = new WeightedWords();
  private final boolean tabbedWeights;
  private final List<Line> badLines = new ArrayList<>();

  PlainLexicon(LexiconText text) {
    this.text = text;
    tabbedWeights =
        text.sample().stream()
            .map(Line::cells)
            .anyMatch(cells -> cells.size() == 3 && !cells.contains(""));
    for (int i = 0; i < text.size(); i++) {
      Line line = text.line(i);
      if (!line.isBlank() && !add(line) && !line.startsWithHash()) {
        badLines.add(line);
      }
    }
  }

  /** Returns the lines that are neither entries nor comments. */
  List<Line> badLines() {
    return badLines;
  }

  static List<String> fields(Line line) {
    return FIELDS.splitToList(line.text());
  }

  private boolean add(Line line) {
    List<String> fields = fields(line);
    if (lacksReading(line, fields)) {
      return false;
    } else if (add(line, fields, LocaleRules.NONE::fold)) {
      return true;
    }
    // Quotes around a cell are a spreadsheet's.
    List<String> cells = line.cells();
    return !line.startsWithHash()
        && !cells.get(0).startsWith("\"")
        && add(line, cells, Readings::ofCell);
  }

  private boolean add(Line line, List<String> fields, UnaryOperator<String> fold) {
    if (fields.size() < 2 || fields.size() > 3 || fields.get(0).isEmpty()) {
      return false;
    }
    String reading = fold.apply(fields.get(1));
    Weight weight = fields.size() == 2 ? Weight.NONE : Weight.parse(fields.get(2));
    if (weight == null || !Readings.isValid(reading)) {
      return false;
    }
    words.add(line, fields.get(0), reading, weight);
    return true;
  }

  /** Tells an empty column before a weight from two tabs that only align the reading. */
  private boolean lacksReading(Line line, List<String> fields) {
    return tabbedWeights
        && fields.size() == 2
        && line.text().contains("\t\t" + fields.get(1))
        && Weight.parse(fields.get(1)) != null;
  }

  /** Returns the entries, or refuses the first bad line. */
  List<LexiconFile.Entry> entries(Warnings warnings) throws InputException {
    if (!badLines.isEmpty()) {
      throw badLines.get(0).error(problem(badLines.get(0)));
    }
    if (text.mostly(PlainLexicon::looksReversed)) {
      warnings.add(
          text.sample().get(0),
          "the first column is read as the word, though it looks like the reading; swap the"
              + " columns, or name them in a first line such as \"reading word\"");
    }
    words.checkForReadings(warnings);
    words.settleThousands(".");
    return words.entries(WeightedWords.Scale.UNKNOWN, warnings);
  }

  private static boolean looksReversed(Line line) {
    List<String> fields = fields(line);
    return !Readings.hasIdeograph(fields.get(0)) && Readings.hasIdeograph(fields.get(1));
  }

  private static String problem(Line line) {
    List<String> fields = fields(line);
    if (fields.size() >= 2 && fields.size() <= 3) {
      if (!Readings.isValid(LocaleRules.NONE.fold(fields.get(1)))) {
        return Readings.problem(fields.get(1));
      } else if (fields.size() == 3) {
        return Weight.problem(fields.get(2))
            + "; the syllables of a reading are joined by apostrophes, not spaces, unless tabs"
            + " part the columns";
      }
    }
    return "expected a word, its reading and an optional weight, but found "
        + Printable.quote(line.text())
        + "; a lexicon may also be a Rime or Mozc dictionary, or a spreadsheet saved as CSV";
  }
}
