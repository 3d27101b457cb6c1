package dev.keygram.evaluation;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.evaluation.internal.testset.KeyboardSentence;
import dev.keygram.evaluation.internal.testset.TestFile;
import dev.keygram.evaluation.internal.testset.TestItem;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lines of one file of right answers, in memory. Blank lines are passed over. It is immutable.
 *
 * <p>A file that can't be used is an {@link InputException} that gives the line and the cause.
 */
public final class TestSet {
  /**
   * A part of some test sets, so that one part can be fitted to and the other reported on. Keyboard
   * cases are counted and split by whole sentences, where other sets are by lines.
   */
  public enum Half {
    /** Every line. */
    ALL,
    /** The odd lines, counting from 1, and every other line that has the intended text of one. */
    ODD,
    /** The lines that are left, which share no intended text with the odd half. */
    EVEN
  }

  /** What a set holds, and so which accessor gives its contents. */
  enum Kind {
    SENTENCES("sentences or phrases"),
    PAIRS("pairs of words"),
    KEYBOARD("keyboard cases");

    private final String description;

    Kind(String description) {
      this.description = description;
    }
  }

  private final String name;
  private final Kind kind;
  private final List<TestItem> items;

  private TestSet(String name, Kind kind, List<? extends TestItem> items) {
    this.name = name;
    this.kind = kind;
    this.items = List.copyOf(items);
  }

  /** Reads lines of a typed sentence, a tab and the intended one, with the same number of words. */
  public static TestSet readSpelling(InputSource input) throws IOException {
    return readColumns(input, Kind.SENTENCES, "the typed sentence and the intended one");
  }

  /** Reads lines of a reading, such as pinyin, a tab and the text that it should convert to. */
  public static TestSet readConversion(InputSource input) throws IOException {
    return readColumns(input, Kind.SENTENCES, "a reading and its text");
  }

  /** Reads plain text, one sentence a line. */
  public static TestSet readText(InputSource input) throws IOException {
    return new TestSet(input.name(), Kind.SENTENCES, TestFile.read(input, Example::ofText));
  }

  /**
   * Reads lines of a misspelling, a tab and the word, for a {@link SpellerFitter} to learn from.
   * Either may have a space in it.
   */
  public static TestSet readPairs(InputSource input) throws IOException {
    return readColumns(input, Kind.PAIRS, "a misspelling and its word");
  }

  /**
   * Reads words as they were typed on a keyboard, one a line. The columns have tabs between them,
   * and their spaces count. The last two may be empty or left out.
   *
   * <ol>
   *   <li>The text before the word, with its last space. An empty one starts a sentence.
   *   <li>The intended word, or two words if their space was missed.
   *   <li>What was typed.
   *   <li>A start of what was typed, at which to measure completion.
   *   <li>For each typed character, {@code x,y} where it was touched or {@code -}, with spaces
   *       between them.
   * </ol>
   */
  public static TestSet readKeyboard(InputSource input) throws IOException {
    return new TestSet(input.name(), Kind.KEYBOARD, KeyboardSentence.readAll(input));
  }

  private static TestSet readColumns(InputSource input, Kind kind, String columns)
      throws IOException {
    return new TestSet(
        input.name(), kind, TestFile.read(input, line -> Example.ofColumns(line, columns)));
  }

  /**
   * Returns one half of each set, in the same order. The sets are split together and by intended
   * text, whatever its case and punctuation, so no sentence stands in both halves even if it has
   * several lines or is in several sets. Give the same sets when you ask for the other half. Sets
   * of {@link #readPairs pairs} are split among themselves, and do not affect the others.
   *
   * @throws InputException if that half of a set has no lines
   */
  public static List<TestSet> half(List<TestSet> sets, Half half) throws InputException {
    if (half == Half.ALL) {
      return List.copyOf(sets);
    }
    Set<String> oddWords = oddKeys(sets.stream().filter(set -> set.kind == Kind.PAIRS));
    Set<String> oddSentences = oddKeys(sets.stream().filter(set -> set.kind != Kind.PAIRS));
    List<TestSet> halves = new ArrayList<>();
    for (TestSet set : sets) {
      halves.add(set.half(half, set.kind == Kind.PAIRS ? oddWords : oddSentences));
    }
    return List.copyOf(halves);
  }

  private TestSet half(Half half, Set<String> oddKeys) throws InputException {
    List<TestItem> kept =
        items.stream()
            .filter(item -> oddKeys.contains(item.sentenceKey()) == (half == Half.ODD))
            .toList();
    if (!kept.isEmpty()) {
      return new TestSet(name, kind, kept);
    } else if (half == Half.ODD) {
      throw new InputException(name, "the file has no lines in its odd half");
    }
    throw new InputException(
        name,
        "the file has no lines in its even half, which leaves out each sentence that is also "
            + (kind == Kind.KEYBOARD
                ? "an odd one. A sentence starts at each empty context"
                : "on an odd line"));
  }

  /**
   * Returns the same sets without the sentences that a training text has too, whatever their case
   * and punctuation.
   *
   * @param text plain text of any size, one sentence a line
   * @throws InputException if the text can't be read, or has all of a set's sentences
   */
  public static List<TestSet> without(List<TestSet> sets, InputSource text) throws IOException {
    Set<String> unseen =
        sets.stream()
            .flatMap(set -> set.items.stream())
            .map(TestItem::sentenceKey)
            .collect(Collectors.toCollection(HashSet::new));
    try (LineReader lines = LineReader.open(text)) {
      while (lines.next()) {
        unseen.remove(Example.ofText(lines).sentenceKey());
      }
    }
    List<TestSet> rest = new ArrayList<>();
    for (TestSet set : sets) {
      List<TestItem> kept =
          set.items.stream().filter(item -> unseen.contains(item.sentenceKey())).toList();
      if (kept.isEmpty()) {
        throw new InputException(
            set.name, "none of its sentences is left, since they are in " + text.name());
      }
      rest.add(new TestSet(set.name, set.kind, kept));
    }
    return List.copyOf(rest);
  }

  private static Set<String> oddKeys(Stream<TestSet> sets) {
    return sets.flatMap(set -> set.items.stream())
        .filter(TestItem::isOdd)
        .map(TestItem::sentenceKey)
        .collect(Collectors.toSet());
  }

  /** Returns the name of the input that it was read from. */
  public String name() {
    return name;
  }

  /** Returns the intended text of each line, or of each sentence of keyboard cases. */
  public List<String> intendedTexts() {
    return items.stream().map(TestItem::meant).toList();
  }

  Kind kind() {
    return kind;
  }

  List<Example> examples() {
    return items(Kind.SENTENCES, Example.class).toList();
  }

  List<Example> pairs() {
    return items(Kind.PAIRS, Example.class).toList();
  }

  List<KeyboardCase> keyboardCases() {
    return items(Kind.KEYBOARD, KeyboardSentence.class)
        .flatMap(sentence -> sentence.cases().stream())
        .toList();
  }

  private <T extends TestItem> Stream<T> items(Kind needed, Class<T> type) {
    checkArgument(
        kind == needed,
        "%s was read as %s, but this needs %s",
        name,
        kind.description,
        needed.description);
    return items.stream().map(type::cast);
  }
}
