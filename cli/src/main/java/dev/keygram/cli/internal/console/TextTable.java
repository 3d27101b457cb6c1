package dev.keygram.cli.internal.console;

import dev.keygram.evaluation.spi.report.Tables;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Lines up columns. A column of numbers goes to the right, and any other to the left. */
public final class TextTable {

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... header) {
    add(header);
  }

  /** Takes a header, and then the rows. */
  public static TextTable of(List<List<String>> rows) {
    TextTable table = new TextTable(rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> table.add(row.toArray(String[]::new)));
    return table;
  }

  public void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Printable::escape).toList());
  }

  /** Prints every column that has something under its header. */
  public void print(Terminal terminal) throws IOException {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int at = column;
      List<String> cells = rows.stream().map(row -> row.get(at)).toList();
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      boolean right = Tables.isNumeric(rows, column);
      boolean used = Tables.isUsed(rows, column);
      for (int row = 0; used && row < cells.size(); row++) {
        String padding = " ".repeat(width - cells.get(row).length());
        lines
            .get(row)
            .append(right ? padding + cells.get(row) : cells.get(row) + padding)
            .append("  ");
      }
    }
    for (StringBuilder line : lines) {
      terminal.println(line.toString().stripTrailing());
    }
  }
}
