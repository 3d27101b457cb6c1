package dev.keygram.typing.internal.lexicon;

import com.google.common.collect.Lists;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.internal.lexicon.LexiconText.Line;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads Mozc's two kinds of text dictionary. Tabs part the columns of both.
 *
 * <pre>
 * system  reading, left id, right id, cost, word, and perhaps a label such as SPELLING_CORRECTION
 * user    reading, word, part of speech, and perhaps a comment
 * </pre>
 *
 * <p>The ids and the parts of speech serve Mozc's own model of which words may follow which. Here
 * the language model does that, so they are not used.
 */
final class MozcDictionary {
  /** A cost is -500 ln p, and this is 500 ln 10. */
  private static final double COST_PER_LOG10 = 1151;

  /** The part of speech of a word that its user never wants to be offered. */
  private static final String SUPPRESSED = "抑制単語";

  private static final Pattern PART_OF_SPEECH =
      Pattern.compile(
          ".*詞.*|接[頭尾].*|人名|姓|名|組織|地名|数|記号|顔文字|句読点|独立語|アルファベット|短縮よみ|サジェストのみ|" + SUPPRESSED);

  private MozcDictionary() {}

  /** Returns whether a text is a system dictionary as Mozc keeps it, and no spreadsheet of one. */
  static boolean isSystemDictionary(LexiconText text) {
    return isSystemDictionary(rows(text.sample()));
  }

  static List<LexiconFile.Entry> readSystemDictionary(LexiconText text, Warnings warnings)
      throws InputException {
    return readSystemDictionary(
        rows(
            text.filledLines()
                .filter(line -> !line.startsWithHash() || line.text().contains("\t"))
                .toList()),
        warnings);
  }

  /** Splits lines as Mozc does, for which a quote is a letter. The rows are made on demand. */
  private static List<Row> rows(List<Line> lines) {
    return Lists.transform(
        lines,
        line ->
            new Row(
                line, line.text().indexOf('\t') < 0 ? PlainLexicon.fields(line) : line.cells()));
  }

  /** A header that names the columns decides, unless it is one for this very layout. */
  static boolean isSystemDictionary(List<Row> rows) {
    List<Row> sample = rows.subList(0, Math.min(rows.size(), LexiconText.SAMPLE_LINES));
    long entries = sample.stream().filter(row -> cost(row) != null).count();
    return entries > 0
        && 2 * entries >= sample.size()
        && (isHeader(rows.get(0)) || !ColumnNames.nameWordAndReading(rows.get(0).cells()));
  }

  private static boolean isHeader(Row row) {
    return row.cell(3).equalsIgnoreCase("cost");
  }

  /** Returns the cost in a system dictionary's row, or null for any other row. */
  private static @Nullable Double cost(Row row) {
    // MeCab's dictionaries have the same numbers, but the word first, and many more columns.
    return row.filledCells() <= 6
            && !row.cell(4).isEmpty()
            && whole(row.cell(1)) != null
            && whole(row.cell(2)) != null
        ? whole(row.cell(3))
        : null;
  }

  private static @Nullable Double whole(String cell) {
    Weight written = Weight.parse(cell);
    Weight number = written != null && written.mayBeThousands() ? written.asThousands() : written;
    return number != null && number.isNumber() && number.isWhole() ? number.value() : null;
  }

  static List<LexiconFile.Entry> readSystemDictionary(List<Row> rows, Warnings warnings)
      throws InputException {
    List<LexiconFile.Entry> entries = new ArrayList<>();
    for (Row row : rows.subList(isHeader(rows.get(0)) ? 1 : 0, rows.size())) {
      Double cost = cost(row);
      if (cost != null) {
        add(entries, row.line(), row.cell(4), row.cell(0), (0 - cost) / COST_PER_LOG10, warnings);
      } else if (!row.line().startsWithHash()) {
        throw row.line()
            .error(
                "expected Mozc's five columns: a reading, two ids, a whole cost and a word, but"
                    + " found "
                    + Printable.quote(row.line().text()));
      }
    }
    return WeightedWords.withoutRepeats(entries);
  }

  /** A spreadsheet may have parts of speech too, but it has the word first, or a header. */
  static boolean isUserDictionary(LexiconText text) {
    List<List<String>> rows =
        text.sample().stream().filter(line -> !isToolHeader(line)).map(Line::cells).toList();
    return 2 * rows.stream().filter(MozcDictionary::isUserEntry).count() > rows.size()
        && !ColumnNames.nameWordAndReading(rows.get(0));
  }

  private static boolean isUserEntry(List<String> cells) {
    return cells.size() >= 3
        && PART_OF_SPEECH.matcher(cells.get(2)).matches()
        && !Readings.hasIdeograph(cells.get(0));
  }

  /** Microsoft's IME exports the same columns, below some lines that start with this sign. */
  private static boolean isToolHeader(Line line) {
    return line.text().startsWith("!") && line.text().indexOf('\t') < 0;
  }

  static List<LexiconFile.Entry> readUserDictionary(LexiconText text, Warnings warnings)
      throws InputException {
    List<LexiconFile.Entry> entries = new ArrayList<>();
    for (Line line : text.content().filter(line -> !isToolHeader(line)).toList()) {
      List<String> cells = line.cells();
      if (cells.size() >= 3 && cells.get(2).equals(SUPPRESSED)) {
        warnings.add(line, "the word is skipped, because it is marked as suppressed");
      } else if (cells.size() < 3 || cells.get(1).isEmpty()) {
        throw line.error(
            "expected a reading, a word and a part of speech, as in Mozc's user dictionary, but"
                + " found "
                + Printable.quote(line.text()));
      } else {
        add(entries, line, cells.get(1), cells.get(0), 0, warnings);
      }
    }
    return WeightedWords.withoutRepeats(entries);
  }

  private static void add(
      List<LexiconFile.Entry> entries,
      Line line,
      String word,
      String keys,
      double log10Weight,
      Warnings warnings) {
    String reading = Readings.ofKeys(keys, line, warnings);
    if (reading != null) {
      entries.add(
          new LexiconFile.Entry(WeightedWords.composed(word), reading, (float) log10Weight));
    }
  }
}
