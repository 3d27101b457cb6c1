package dev.keygram.evaluation.internal.testset;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import java.util.List;

/**
 * One line of a test file.
 *
 * @param place its file and line number, for errors
 * @param lineNumber its number in the file, from 1
 * @param typed what was typed
 * @param meant what was meant, which in plain text is the same
 */
public record Example(String place, long lineNumber, String typed, String meant)
    implements TestItem {
  /** Takes the reader's line as plain text. */
  public static Example ofText(LineReader line) {
    String text = line.text();
    return new Example(line.place(), line.number(), text, text);
  }

  /**
   * Takes the reader's line as two columns with a tab between them.
   *
   * @param columns what the columns should hold, for errors
   */
  public static Example ofColumns(LineReader line, String columns) throws InputException {
    List<String> cells =
        Splitter.on('\t')
            .trimResults()
            .splitToList(CharMatcher.anyOf(" \t").trimTrailingFrom(line.text()));
    if (cells.size() != 2 || cells.get(0).isEmpty()) {
      throw line.error(
          "expected two columns with a tab between them, "
              + columns
              + ", but found "
              + (cells.size() == 2 ? "an empty one" : cells.size()));
    }
    return new Example(line.place(), line.number(), unquote(cells.get(0)), unquote(cells.get(1)));
  }

  /** Undoes a spreadsheet's quotes around a whole cell. */
  static String unquote(String cell) {
    boolean quoted =
        cell.length() > 1
            && cell.startsWith("\"")
            && cell.endsWith("\"")
            && !cell.substring(1, cell.length() - 1).replace("\"\"", "").contains("\"");
    return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
  }

  @Override
  public boolean isOdd() {
    return lineNumber % 2 == 1;
  }
}
