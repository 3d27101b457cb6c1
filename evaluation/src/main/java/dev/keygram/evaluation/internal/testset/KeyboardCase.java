package dev.keygram.evaluation.internal.testset;

import com.google.common.base.Splitter;
import com.google.common.primitives.Floats;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.typing.keyboard.Touch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One word as someone typed it on a keyboard.
 *
 * @param context the text before it, with the space between them. It is empty at a sentence's start
 * @param intended what was meant, which is two words if their space was missed
 * @param typed what was typed, which may have a stray space in it
 * @param start the start of {@code typed} at which completion is measured, or empty for none
 * @param touches one for each code point of {@code typed}, or none at all
 */
public record KeyboardCase(
    String context, String intended, String typed, String start, List<Touch> touches) {
  /** The columns, of which the last two may be left out. */
  private static final int COLUMNS = 5;

  private static final int REQUIRED_COLUMNS = 3;

  /** The most code points in a word. Each start of it is measured, so the work is quadratic. */
  private static final int MAX_WORD_LENGTH = 1000;

  public KeyboardCase {
    touches = List.copyOf(touches);
  }

  /** Takes the reader's line, whose columns are this record's components. Spaces in them count. */
  public static KeyboardCase parse(LineReader line) throws InputException {
    List<String> cells = new ArrayList<>(Splitter.on('\t').splitToList(line.text()));
    while (cells.size() > COLUMNS && cells.get(cells.size() - 1).isBlank()) {
      cells.remove(cells.size() - 1);
    }
    if (cells.size() < REQUIRED_COLUMNS || cells.size() > COLUMNS) {
      throw line.error(
          "expected five columns with tabs between them (the context, the intended word, what was"
              + " typed, a start of that, and its touches, of which the last two may be left out),"
              + " but found "
              + cells.size());
    }
    // Spreadsheets put quotes around every cell, or around those with commas. Otherwise the quotes
    // around a word were typed.
    boolean allQuoted = cells.stream().allMatch(cell -> cell.startsWith("\""));
    cells.addAll(Collections.nCopies(COLUMNS - cells.size(), ""));
    for (int i = 0; i < COLUMNS; i++) {
      if (allQuoted || i == 0 || i == COLUMNS - 1) {
        cells.set(i, Example.unquote(cells.get(i)));
      }
    }
    String context = cells.get(0);
    String intended = word(line, cells.get(1), "column 2, the intended word,");
    String typed = word(line, cells.get(2), "column 3, what was typed,");
    String start = cells.get(3);
    if (!typed.startsWith(start)) {
      throw line.error("column 4 must be empty or a start of column 3, what was typed");
    }
    if (!context.isEmpty()
        && isSpacedLetter(context.codePointBefore(context.length()))
        && isSpacedLetter(intended.codePointAt(0))) {
      throw line.error("column 1, the context, runs into the word; it must end with its space");
    }
    List<Touch> touches = touches(line, cells.get(4));
    if (!touches.isEmpty() && touches.size() != length(typed)) {
      throw line.error(
          "column 5 must have one touch for each of the "
              + length(typed)
              + " characters that were typed, but has "
              + touches.size());
    }
    return new KeyboardCase(context, intended, typed, start, touches);
  }

  private static String word(LineReader line, String cell, String column) throws InputException {
    if (cell.isBlank()) {
      throw line.error(column + " is empty");
    } else if (length(cell) > MAX_WORD_LENGTH) {
      throw line.error(column + " is longer than " + MAX_WORD_LENGTH + " characters");
    }
    return cell;
  }

  private static List<Touch> touches(LineReader line, String cell) throws InputException {
    List<Touch> touches = new ArrayList<>();
    for (String touch : Splitter.on(' ').omitEmptyStrings().split(cell)) {
      int comma = touch.indexOf(',');
      Float x = comma < 0 ? null : Floats.tryParse(touch.substring(0, comma));
      Float y = Floats.tryParse(touch.substring(comma + 1));
      if (x != null && y != null) {
        touches.add(new Touch(x, y));
      } else if (touch.equals("-")) {
        touches.add(Touch.NONE);
      } else {
        throw line.error(
            "touch "
                + (touches.size() + 1)
                + " of column 5 must be two numbers with a comma between them, or - for none");
      }
    }
    return touches;
  }

  /** Returns whether it is a letter of a common script that has spaces between its words. */
  private static boolean isSpacedLetter(int codePoint) {
    return switch (Character.UnicodeScript.of(codePoint)) {
      case LATIN, GREEK, CYRILLIC -> true;
      default -> false;
    };
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }

  /** Returns whether what was typed is not what was meant, if only in its case. */
  public boolean isMistyped() {
    return !typed.equals(intended);
  }

  /** Returns what stood after the context at each key, from nothing to all that was typed. */
  public List<String> typedStarts() {
    return IntStream.rangeClosed(0, length(typed))
        .mapToObj(keys -> typed.substring(0, typed.offsetByCodePoints(0, keys)))
        .toList();
  }

  /** Returns the touches of a start of what was typed. */
  public List<Touch> touchesOf(String typedStart) {
    return touches.isEmpty() ? touches : touches.subList(0, length(typedStart));
  }
}
