package dev.keygram.evaluation;

import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The lines of one file of right answers, in memory. Blank lines are passed over. It is immutable.
 *
 * <p>A file that can't be used is an {@link InputException} that gives the line and the cause.
 */
public final class TestSet {
  /** A part of some test sets, so that one part can be fitted to and the other reported on. */
  public enum Half {
    /** Every line. */
    ALL,
    /** The odd lines, counting from 1, and every other line that has the intended text of one. */
    ODD,
    /** The lines that are left, which share no intended text with the odd half. */
    EVEN
  }

  private interface LineParser {
    Example parse(LineReader line) throws InputException;
  }

  private final String name;
  private final List<Example> examples;

  private TestSet(String name, List<Example> examples) {
    this.name = name;
    this.examples = List.copyOf(examples);
  }

  /** Reads lines of a typed sentence, a tab and the intended one, with the same number of words. */
  public static TestSet readSpelling(InputSource input) throws IOException {
    return read(input, line -> Example.ofColumns(line, "the typed sentence and the intended one"));
  }

  /** Reads lines of a reading, such as pinyin, a tab and the text that it should convert to. */
  public static TestSet readConversion(InputSource input) throws IOException {
    return read(input, line -> Example.ofColumns(line, "a reading and its text"));
  }

  /** Reads plain text, one sentence a line. */
  public static TestSet readText(InputSource input) throws IOException {
    return read(input, Example::ofText);
  }

  private static TestSet read(InputSource input, LineParser parser) throws IOException {
    List<Example> examples = new ArrayList<>();
    try (LineReader lines = LineReader.open(input)) {
      while (lines.next()) {
        if (lines.fieldCount() > 0) {
          examples.add(parser.parse(lines));
        }
      }
      if (examples.isEmpty()) {
        throw lines.error("the file has no lines of text");
      }
    }
    return new TestSet(input.name(), examples);
  }

  /**
   * Returns one half of each set, in the same order. The sets are split together and by intended
   * text, whatever its case and punctuation, so no sentence stands in both halves even if it has
   * several lines or is in several sets. Give the same sets when you ask for the other half.
   *
   * @throws InputException if that half of a set has no lines
   */
  public static List<TestSet> half(List<TestSet> sets, Half half) throws InputException {
    if (half == Half.ALL) {
      return List.copyOf(sets);
    }
    Set<String> oddSentences =
        sets.stream()
            .flatMap(set -> set.examples.stream())
            .filter(example -> example.lineNumber() % 2 == 1)
            .map(Example::sentenceKey)
            .collect(Collectors.toSet());
    List<TestSet> halves = new ArrayList<>();
    for (TestSet set : sets) {
      List<Example> kept =
          set.examples.stream()
              .filter(example -> oddSentences.contains(example.sentenceKey()) == (half == Half.ODD))
              .toList();
      if (kept.isEmpty()) {
        throw new InputException(
            set.name,
            half == Half.ODD
                ? "the file has no lines in its odd half"
                : "the file has no lines in its even half, which leaves out each"
                    + " sentence that is also on an odd line");
      }
      halves.add(new TestSet(set.name, kept));
    }
    return List.copyOf(halves);
  }

  /** Returns the name of the input that it was read from. */
  public String name() {
    return name;
  }

  /** Returns the intended text of each line. */
  public List<String> intendedTexts() {
    return examples.stream().map(Example::meant).toList();
  }

  List<Example> examples() {
    return examples;
  }
}
