package dev.keygram.typing.internal.lexicon;

import java.util.List;

/** The cells of a row that is not empty, with the line on which it starts. */
record Row(LexiconText.Line line, List<String> cells) {
  /** Returns a cell, which is empty for a column that the row lacks or for -1. */
  String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  long filledCells() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
