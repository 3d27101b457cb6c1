package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A lexicon's lines. They are held in memory because the last one may decide what kind of file it
 * is, and a pipe can't be read twice.
 */
record LexiconText(InputSource input, List<String> lines) {
  static final int SAMPLE_LINES = 1000;

  /** One line, by its index from 0. */
  record Line(LexiconText file, int index) {
    String text() {
      return file.lines.get(index);
    }

    /** Returns the file's name and the line's number, for a message. */
    String place() {
      return file.input.name() + ", line " + (index + 1);
    }

    InputException error(String problem) {
      return new InputException(place(), problem);
    }

    /** Returns what stands between its tabs, without the spaces around each. */
    List<String> cells() {
      return Splitter.on('\t').trimResults(CharMatcher.is(' ')).splitToList(text());
    }

    boolean isBlank() {
      return text().isBlank();
    }

    boolean startsWithHash() {
      return text().stripLeading().startsWith("#");
    }
  }

  static LexiconText read(InputSource input) throws IOException {
    List<String> lines = new ArrayList<>();
    try (LineReader reader = LineReader.open(input)) {
      while (reader.next()) {
        lines.add(reader.text());
      }
    }
    return new LexiconText(input, lines);
  }

  int size() {
    return lines.size();
  }

  Line line(int index) {
    return new Line(this, index);
  }

  Stream<Line> filledLines() {
    return IntStream.range(0, size()).mapToObj(this::line).filter(line -> !line.isBlank());
  }

  /** Returns the lines that are not blank and don't start with a hash sign. */
  Stream<Line> content() {
    return filledLines().filter(line -> !line.startsWithHash());
  }

  /** Returns the first lines of the {@link #content}, by which its kind is judged. */
  List<Line> sample() {
    return content().limit(SAMPLE_LINES).toList();
  }

  /** Returns whether more than half of the {@link #sample} passes a test. */
  boolean mostly(Predicate<Line> test) {
    List<Line> sample = sample();
    return 2 * sample.stream().filter(test).count() > sample.size();
  }
}
