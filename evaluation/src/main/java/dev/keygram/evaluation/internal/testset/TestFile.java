package dev.keygram.evaluation.internal.testset;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads a file that has one test case a line. */
public final class TestFile {
  /** Makes a test case of the reader's line. */
  public interface LineParser<T> {
    T parse(LineReader line) throws InputException;
  }

  private TestFile() {}

  /** Parses each line that is not blank, and refuses a file with no such line. */
  public static <T> List<T> read(InputSource input, LineParser<T> parser) throws IOException {
    List<T> parsed = new ArrayList<>();
    try (LineReader lines = LineReader.open(input)) {
      while (lines.next()) {
        if (lines.fieldCount() > 0) {
          parsed.add(parser.parse(lines));
        }
      }
      if (parsed.isEmpty()) {
        throw lines.error("the file has no lines of text");
      }
    }
    return parsed;
  }
}
