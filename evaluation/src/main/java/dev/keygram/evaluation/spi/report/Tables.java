package dev.keygram.evaluation.spi.report;

import java.util.List;

/**
 * How a table is laid out, in a terminal and on a page alike. A table is a header and then its
 * rows.
 */
public final class Tables {
  private Tables() {}

  /** Returns whether a column holds numbers, which go to the right. The first column never does. */
  public static boolean isNumeric(List<List<String>> table, int column) {
    return column > 0
        && table.stream().skip(1).allMatch(row -> row.get(column).matches("[-0-9].*|"));
  }

  /** Returns whether a column has anything under its header. One that has not is left out. */
  public static boolean isUsed(List<List<String>> table, int column) {
    return table.stream().skip(1).anyMatch(row -> !row.get(column).isEmpty());
  }
}
