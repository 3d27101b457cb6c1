package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Iterables;
import dev.keygram.typing.internal.lexicon.LexiconText.Line;
import dev.keygram.typing.internal.text.Characters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** Reads a spreadsheet's export. {@link SpreadsheetColumns} finds out what each column holds. */
final class Spreadsheet {

  private static final int MAX_TITLE_ROWS = 10;
  private static final CharMatcher PADDING = CharMatcher.forPredicate(Characters::isSpace);

  private Spreadsheet() {}

  static List<LexiconFile.Entry> read(LexiconText text, char delimiter, Warnings warnings)
      throws IOException {
    List<Row> rows = withoutTitle(rows(text, delimiter), warnings);
    if (rows.isEmpty()) {
      return List.of();
    } else if (MozcDictionary.isSystemDictionary(rows)) {
      return MozcDictionary.readSystemDictionary(rows, warnings);
    }
    SpreadsheetColumns columns = SpreadsheetColumns.of(rows, warnings);
    WeightedWords words = new WeightedWords();
    for (Row row : rows.subList(columns.hasHeader() ? 1 : 0, rows.size())) {
      String word = row.cell(columns.word());
      String written = row.cell(columns.reading());
      String reading = Readings.ofCell(written);
      Weight weight = Weight.parse(row.cell(columns.weight()));
      if (columns.hasHeader() && row.cells().equals(rows.get(0).cells())) {
        warnings.add(row.line(), "the header stands here again, and is skipped");
      } else if (word.isEmpty() || written.isEmpty()) {
        warnings.add(row.line(), "the row is skipped, because it lacks a word or a reading");
      } else if (word.indexOf('\n') >= 0 || written.indexOf('\n') >= 0) {
        throw row.line().error("a word or a reading goes on in the next line; is a quote missing?");
      } else if (!Readings.isValid(reading)) {
        throw row.line().error(Readings.problem(written));
      } else if (weight == null) {
        throw row.line()
            .error(Weight.problem(row.cell(columns.weight())) + SpreadsheetColumns.REMEDY);
      } else {
        words.add(row.line(), word, reading, weight);
      }
    }
    words.checkForReadings(warnings);
    // Only where commas part the cells is the decimal mark sure to be a point.
    words.settleThousands(delimiter == ',' ? "." : ".,");
    return words.entries(columns.scale(), warnings);
  }

  private static List<Row> rows(LexiconText text, char delimiter) throws IOException {
    int first = Delimiters.declared(text).isPresent() ? 1 : 0;
    StringBuilder csv = new StringBuilder();
    for (int i = first; i < text.size(); i++) {
      Line line = text.line(i);
      // A comment may have a stray quote, so the parser must not see it.
      if (!isComment(line, delimiter)) {
        csv.append(delimiter == ' ' ? String.join(" ", PlainLexicon.fields(line)) : line.text());
      }
      csv.append('\n');
    }
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreEmptyLines(false)
            .setIgnoreSurroundingSpaces(true)
            .get();
    List<Row> rows = new ArrayList<>();
    int start = first;
    try (CSVParser parser = CSVParser.parse(csv.toString(), format)) {
      for (CSVRecord record : parser) {
        Row row = new Row(text.line(start), record.stream().map(PADDING::trimFrom).toList());
        if (row.filledCells() > 0) {
          rows.add(row);
        }
        start = first + (int) parser.getCurrentLineNumber();
      }
    } catch (UncheckedIOException e) {
      throw text.line(start)
          .error(
              "a quoted cell is not closed, or text follows its last quote; a quote inside a cell"
                  + " is written twice");
    }
    return rows;
  }

  /** Tells a comment from a row whose word, or whose first column's name, starts with a hash. */
  private static boolean isComment(Line line, char delimiter) {
    String text = line.text();
    return text.startsWith("# ")
        || text.startsWith("#@")
        || (text.startsWith("#") && text.indexOf(delimiter) < 0);
  }

  /** Drops the rows above a header that names the columns, or else those with a single cell. */
  private static List<Row> withoutTitle(List<Row> rows, Warnings warnings) {
    int start =
        Iterables.indexOf(
            Iterables.limit(rows, MAX_TITLE_ROWS + 1),
            row -> ColumnNames.nameWordAndReading(row.cells()));
    if (start < 0) {
      start = (int) rows.stream().takeWhile(row -> row.filledCells() < 2).count();
    }
    for (Row title : rows.subList(0, start)) {
      warnings.add(title.line(), "the row is skipped as a title above the table");
    }
    return rows.subList(start, rows.size());
  }
}
