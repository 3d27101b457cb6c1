package dev.keygram.typing.internal.lexicon;

import com.google.common.primitives.Ints;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.internal.lexicon.WeightedWords.Scale;
import dev.keygram.typing.internal.text.Characters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which of a spreadsheet's columns hold what. A header with {@link ColumnNames known names}
 * decides. Otherwise the columns are the word, the reading and the weight in that order, unless
 * their contents show another.
 *
 * @param weight its column, or -1
 */
record SpreadsheetColumns(boolean hasHeader, int word, int reading, int weight, Scale scale) {
  static final String REMEDY =
      "; to choose the columns, name them \"word\", \"reading\" and \"weight\" in a first row";

  static SpreadsheetColumns of(List<Row> rows, Warnings warnings) throws InputException {
    Set<Integer> filled = new TreeSet<>();
    for (Row row : rows) {
      IntStream.range(0, row.cells().size())
          .filter(i -> !row.cell(i).isEmpty())
          .forEach(filled::add);
    }
    List<Integer> unused = new ArrayList<>(filled);
    SpreadsheetColumns columns =
        ColumnNames.nameWordAndReading(rows.get(0).cells())
            ? byName(rows, unused)
            : byContent(rows, unused, warnings);
    unused.removeAll(List.of(columns.word, columns.reading, columns.weight));
    for (int column : unused) {
      Row first =
          rows.stream().filter(row -> !row.cell(column).isEmpty()).findFirst().orElseThrow();
      boolean named = columns.hasHeader && !rows.get(0).cell(column).isEmpty();
      // An unquoted decimal comma spills into a column that has no name.
      if ((!named || columns.weight < 0)
          && isNumeric(rows, column)
          && !isRowNumbers(rows, column)) {
        throw first
            .line()
            .error(
                "column "
                    + (column + 1)
                    + " has numbers, which may be weights or the decimals of unquoted ones"
                    + REMEDY);
      }
      warnings.add(first.line(), "column " + (column + 1) + " is ignored");
    }
    return columns;
  }

  private static SpreadsheetColumns byName(List<Row> rows, List<Integer> filled) {
    List<String> header = rows.get(0).cells();
    int word = ColumnNames.WORD.findIn(header);
    int reading = ColumnNames.READING.findIn(header);
    int log10 = ColumnNames.LOG10.findIn(header);
    int weight = log10 >= 0 ? log10 : ColumnNames.WEIGHT.findIn(header);
    if (weight < 0) {
      List<Integer> numeric =
          filled.stream()
              .filter(column -> column != word && column != reading)
              .filter(column -> isNumeric(rows, column) && !isRowNumbers(rows, column))
              .toList();
      weight = numeric.size() == 1 ? numeric.get(0) : -1;
    }
    return new SpreadsheetColumns(true, word, reading, weight, scale(rows.get(0).cell(weight)));
  }

  private static Scale scale(String name) {
    return ColumnNames.LOG10.findIn(List.of(name)) == 0 ? Scale.LOG10 : Scale.UNKNOWN;
  }

  private static SpreadsheetColumns byContent(
      List<Row> rows, List<Integer> filled, Warnings warnings) throws InputException {
    List<Integer> order = new ArrayList<>(filled);
    if (order.size() > 2 && isRowNumbers(rows, order.get(0))) {
      order.remove(0);
    }
    List<Integer> texts = order.stream().filter(column -> !isNumeric(rows, column)).toList();
    if (order.size() == 3 && texts.size() == 2) {
      order.sort(Comparator.comparing(column -> !texts.contains(column)));
    } else if (order.size() > 3 && !texts.containsAll(order.subList(0, 2))) {
      throw rows.get(0).line().error("it is not clear which columns hold the lexicon" + REMEDY);
    }
    int left = order.get(0);
    int right = order.get(1);
    boolean reversed =
        mostly(rows, right, Readings::hasIdeograph) && !mostly(rows, left, Readings::hasIdeograph);
    int word = reversed ? right : left;
    int reading = reversed ? left : right;
    int weight = order.size() > 2 ? order.get(2) : -1;
    boolean hasHeader = startsWithHeader(rows, word, reading, weight, warnings);
    return new SpreadsheetColumns(
        hasHeader,
        word,
        reading,
        weight,
        hasHeader ? scale(rows.get(0).cell(weight)) : Scale.UNKNOWN);
  }

  /**
   * Returns whether the first row is unlike the others: it has text for a weight, or its word or
   * its reading is in another script. One such sign alone may also be an odd entry, so it warns.
   */
  private static boolean startsWithHeader(
      List<Row> rows, int word, int reading, int weight, Warnings warnings) {
    Row first = rows.get(0);
    Weight written = Weight.parse(first.cell(weight));
    boolean unlike =
        !Readings.isValid(Readings.ofCell(first.cell(reading)))
            || standsOut(rows, reading, Character::isIdeographic)
            || (standsOut(rows, word, Characters::isUnspaced)
                && first.cell(word).codePoints().noneMatch(Characters::isUnspaced));
    boolean header = rows.size() > 1 && (written == null || (unlike && written.isMissing()));
    if (header && !(written == null && unlike)) {
      warnings.add(
          first.line(),
          "the row is skipped as a header; if it is an entry, put \"word\" and \"reading\" in a"
              + " row above it");
    }
    return header;
  }

  /** Returns whether a column's first cell is the only one that has, or lacks, such letters. */
  private static boolean standsOut(List<Row> rows, int column, IntPredicate letters) {
    Predicate<Row> has = row -> row.cell(column).codePoints().anyMatch(letters);
    boolean first = has.test(rows.get(0));
    return rows.stream().skip(1).allMatch(row -> has.test(row) != first);
  }

  private static boolean isNumeric(List<Row> rows, int column) {
    return mostly(rows, column, cell -> Weight.parse(cell) != null);
  }

  /** Returns whether a column is named as the rows' numbers, or is the first and counts them. */
  private static boolean isRowNumbers(List<Row> rows, int column) {
    if (ColumnNames.ROW_NUMBER.findIn(List.of(rows.get(0).cell(column))) == 0) {
      return isNumeric(rows, column);
    }
    Integer second = column == 0 && rows.size() > 2 ? Ints.tryParse(rows.get(1).cell(0)) : null;
    return second != null
        && IntStream.range(2, rows.size())
            .allMatch(i -> rows.get(i).cell(0).equals(String.valueOf(second + i - 1)));
  }

  /** Tests the filled cells of a column, but for the first of several rows, which may be a name. */
  private static boolean mostly(List<Row> rows, int column, Predicate<String> test) {
    List<String> cells =
        rows.stream()
            .skip(rows.size() > 1 ? 1 : 0)
            .map(row -> row.cell(column))
            .filter(cell -> !cell.isEmpty())
            .limit(LexiconText.SAMPLE_LINES)
            .toList();
    return 2 * cells.stream().filter(test).count() > cells.size();
  }
}
