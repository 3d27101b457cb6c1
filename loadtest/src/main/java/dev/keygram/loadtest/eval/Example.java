package dev.keygram.loadtest.eval;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of an evaluation file.
 *
 * @param place its file and line number
 * @param input what was typed
 * @param expected what was meant
 */
public record Example(String place, String input, String expected) {
  /**
   * Which lines to take, counting from 1, so that one half can be fitted and the other reported.
   */
  public enum Half {
    ALL,
    ODD,
    EVEN
  }

  /**
   * Reads lines of two columns with a tab between them, or with no {@code columns} lines of plain
   * text.
   */
  public static List<Example> read(LineReader lines, @Nullable String columns, Half half)
      throws IOException {
    List<Example> examples = new ArrayList<>();
    while (lines.next()) {
      if (lines.fieldCount() > 0
          && (half == Half.ALL || (lines.number() % 2 == 1) == (half == Half.ODD))) {
        List<String> cells =
            columns == null
                ? List.of(lines.text(), lines.text())
                : Splitter.on('\t')
                    .trimResults()
                    .splitToList(CharMatcher.anyOf(" \t").trimTrailingFrom(lines.text()));
        if (cells.size() != 2 || cells.get(0).isEmpty()) {
          throw lines.error(
              "expected two columns with a tab between them, "
                  + columns
                  + ", but found "
                  + (cells.size() == 2 ? "an empty one" : cells.size()));
        }
        examples.add(
            new Example(
                lines.place(), unquote(cells.get(0), columns), unquote(cells.get(1), columns)));
      }
    }
    if (examples.isEmpty()) {
      throw lines.error("the file has no lines to evaluate");
    }
    return examples;
  }

  /** Undoes a spreadsheet's quotes around a whole cell. */
  private static String unquote(String cell, @Nullable String columns) {
    boolean quoted =
        columns != null
            && cell.length() > 1
            && cell.startsWith("\"")
            && cell.endsWith("\"")
            && !cell.substring(1, cell.length() - 1).replace("\"\"", "").contains("\"");
    return quoted ? cell.substring(1, cell.length() - 1).replace("\"\"", "\"") : cell;
  }
}
