package dev.keygram.typing.keyboard;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Ascii;
import com.google.common.primitives.Floats;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Reads the files that {@link Layout#read} describes. */
final class LayoutFile {
  private static final List<String> COLUMNS = List.of("key", "x", "y", "width", "height");

  private LayoutFile() {}

  static Layout builtIn(String name) {
    String file = name + ".tsv";
    try {
      return read(InputSource.of(file, requireNonNull(LayoutFile.class.getResourceAsStream(file))));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Layout read(InputSource file) throws IOException {
    try (LineReader lines = LineReader.open(file)) {
      List<String> columns = COLUMNS;
      Map<Integer, Layout.Key> keys = new LinkedHashMap<>();
      while (lines.next()) {
        if (lines.fieldCount() == 0 || isComment(lines)) {
          continue;
        }
        List<String> names =
            lines.fields().stream().map(field -> Ascii.toLowerCase(unquote(field))).toList();
        if (names.containsAll(COLUMNS)) {
          columns = names;
          continue;
        }
        // Columns of the file's own that come last may be empty, or hold several words.
        int needed = 1 + COLUMNS.stream().mapToInt(columns::indexOf).max().orElseThrow();
        if (lines.fieldCount() < needed
            || (needed == columns.size() && lines.fieldCount() > needed)) {
          throw lines.error(
              "expected a key, its x, y, width and height, with tabs between them, but found "
                  + Printable.quote(lines.text()));
        }
        Layout.Key key = parse(lines, columns);
        try {
          Layout.add(key, keys);
        } catch (IllegalArgumentException e) {
          throw lines.error(requireNonNull(e.getMessage()));
        }
      }
      if (keys.isEmpty()) {
        throw new InputException(file.name(), "the layout has no keys");
      }
      return Layout.of(List.copyOf(keys.values()));
    }
  }

  /** Tells a comment from the key that types "#". */
  private static boolean isComment(LineReader line) {
    return line.field(0).startsWith("#")
        && !(line.field(0).length() == 1
            && line.fieldCount() >= COLUMNS.size()
            && Floats.tryParse(line.field(1)) != null);
  }

  /** Takes off the quotes that a spreadsheet puts around a cell. */
  private static String unquote(String field) {
    return field.length() > 2 && field.startsWith("\"") && field.endsWith("\"")
        ? field.substring(1, field.length() - 1).replace("\"\"", "\"")
        : field;
  }

  private static Layout.Key parse(LineReader line, List<String> columns) throws InputException {
    String name = unquote(line.field(columns.indexOf("key")));
    String typed =
        Ascii.equalsIgnoreCase(name, "space")
            ? " "
            : Normalizer.normalize(name, Normalizer.Form.NFC);
    if (typed.codePointCount(0, typed.length()) != 1) {
      throw line.error(
          "a key is one character or the word \"space\", not "
              + Printable.quote(name)
              + "; leave out keys that type nothing");
    }
    return new Layout.Key(
        typed.codePointAt(0),
        number(line, columns, "x"),
        number(line, columns, "y"),
        number(line, columns, "width"),
        number(line, columns, "height"));
  }

  private static float number(LineReader line, List<String> columns, String column)
      throws InputException {
    String field = unquote(line.field(columns.indexOf(column)));
    Float number = Floats.tryParse(field);
    if (number == null) {
      throw line.error(
          "expected a number such as 16.5 for " + column + ", but found " + Printable.quote(field));
    }
    return number;
  }
}
