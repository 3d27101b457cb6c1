package dev.keygram.training.internal.hunspell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * A line that is not decoded yet, with one byte in each char. Flags are bytes even where the words
 * beside them are UTF-8, so a line has to be split first.
 */
record RawLine(String file, long number, String bytes) {
  private static final Splitter FIELDS = Splitter.on(CharMatcher.anyOf(" \t")).omitEmptyStrings();

  /**
   * Reads the lines that are not blank, and closes the reader. Of an indent, only a last tab stays.
   */
  static List<RawLine> readAll(LineReader reader) throws IOException {
    List<RawLine> lines = new ArrayList<>();
    try (reader) {
      while (reader.nextUnchecked()) {
        if (reader.fieldCount() > 0) {
          int start = reader.start(0);
          int length = reader.end(reader.fieldCount() - 1) - start;
          String indent = start > 0 && reader.buffer()[start - 1] == '\t' ? "\t" : "";
          String bytes = new String(reader.buffer(), start, length, ISO_8859_1);
          RawLine line = new RawLine(reader.source().name(), reader.number(), indent + bytes);
          if (bytes.indexOf(0) >= 0) {
            throw line.error("this is not text: it holds a zero byte");
          }
          lines.add(line);
        }
      }
    }
    return lines;
  }

  List<String> fields() {
    return FIELDS.splitToList(bytes);
  }

  InputException error(String problem) {
    return new InputException(file + ", line " + number, problem);
  }
}
