package dev.keygram.cli;

import dev.keygram.formats.internal.io.Printable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Lines up columns. A column of numbers goes to the right, and any other to the left. */
final class TextTable {
  private static final Pattern NUMBER = Pattern.compile("[-0-9].*|");

  private final List<List<String>> rows = new ArrayList<>();

  TextTable(String... header) {
    add(header);
  }

  void add(String... cells) {
    rows.add(Arrays.stream(cells).map(Printable::escape).toList());
  }

  /** Prints every column that has something under its header. */
  void print(Terminal terminal) throws IOException {
    List<StringBuilder> lines = rows.stream().map(row -> new StringBuilder()).toList();
    for (int column = 0; column < rows.get(0).size(); column++) {
      int at = column;
      List<String> cells = rows.stream().map(row -> row.get(at)).toList();
      int width = cells.stream().mapToInt(String::length).max().orElseThrow();
      boolean right = column > 0 && cells.stream().skip(1).allMatch(NUMBER.asMatchPredicate());
      boolean used = cells.stream().skip(1).anyMatch(cell -> !cell.isEmpty());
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
