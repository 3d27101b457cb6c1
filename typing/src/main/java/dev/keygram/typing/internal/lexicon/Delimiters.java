package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import dev.keygram.typing.internal.lexicon.LexiconText.Line;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells a spreadsheet from a plain lexicon, and finds what parts its cells. */
final class Delimiters {
  /** Excel's first line. A spreadsheet that saves it again pads it with delimiters. */
  private static final Pattern DECLARATION = Pattern.compile("(?i)\"?sep=(.)\"?(\\1|\\s)*+");

  /** In order of preference, since the commas in a file with semicolons are decimal ones. */
  private static final List<Character> CANDIDATES = List.of('\t', ';', ',', '|');

  private Delimiters() {}

  /** Returns the delimiter that a {@code sep=} line at the top names. */
  static Optional<Character> declared(LexiconText text) {
    Matcher line = DECLARATION.matcher(text.size() == 0 ? "" : text.line(0).text());
    return line.matches() && !line.group(1).equals("\"")
        ? Optional.of(line.group(1).charAt(0))
        : Optional.empty();
  }

  /** Returns a spreadsheet's delimiter, or nothing for a plain lexicon, be it valid or not. */
  static Optional<Character> find(LexiconText text, PlainLexicon plain, Warnings warnings) {
    List<Line> sample = text.sample();
    if (declared(text).isPresent() || sample.isEmpty()) {
      return declared(text);
    }
    Line first = sample.get(0);
    if (first.text().indexOf('\t') < 0 && isHeader(PlainLexicon.fields(first))) {
      return Optional.of(' ');
    } else if (isHeader(first.cells())) {
      return Optional.of('\t');
    } else if (plain.badLines().isEmpty()) {
      return inEveryWord(text, warnings);
    }
    char best = 0;
    long bestLines = 0;
    for (char delimiter : CANDIDATES) {
      long lines = sample.stream().filter(line -> partsCells(delimiter, line)).count();
      if (lines > bestLines) {
        best = delimiter;
        bestLines = lines;
      }
    }
    // A plain lexicon may mix tabs and spaces, and a few of its words may have commas.
    boolean spreadsheet =
        2 * bestLines >= sample.size() && (best != '\t' || !hasEntryWithoutTabs(text, plain));
    return spreadsheet ? Optional.of(best) : Optional.empty();
  }

  private static boolean isHeader(List<String> cells) {
    return cells.stream().allMatch(cell -> CharMatcher.anyOf(",;|").matchesNoneOf(cell))
        && ColumnNames.nameWordAndReading(cells);
  }

  /** Returns whether a line has the delimiter, other than as the decimal comma of a weight. */
  private static boolean partsCells(char delimiter, Line line) {
    String text = line.text().strip();
    int at = text.indexOf(delimiter);
    return at >= 0
        && !(at > 0
            && CharMatcher.inRange('0', '9').matchesAllOf(text.substring(at + 1))
            && Character.isDigit(text.charAt(at - 1)));
  }

  /** Looks below the first line with a tab, since a spreadsheet's title has none. */
  private static boolean hasEntryWithoutTabs(LexiconText text, PlainLexicon plain) {
    Set<Integer> bad = plain.badLines().stream().map(Line::index).collect(Collectors.toSet());
    return text.content()
        .dropWhile(line -> line.text().indexOf('\t') < 0)
        .anyMatch(line -> line.text().indexOf('\t') < 0 && !bad.contains(line.index()));
  }

  /**
   * Finds the delimiter of lines such as {@code 你好,ni hao}, which a plain lexicon would read as the
   * word {@code 你好,ni}.
   */
  private static Optional<Character> inEveryWord(LexiconText text, Warnings warnings) {
    for (char delimiter : CANDIDATES) {
      if (text.content().allMatch(line -> isWordThenReading(line.text().strip(), delimiter))) {
        if (!text.mostly(line -> Readings.hasIdeograph(line.text()))) {
          warnings.add(
              text.sample().get(0),
              "the file is read as a spreadsheet whose cells end at \""
                  + delimiter
                  + "\"; if that is part of the words, put a tab before each reading");
        }
        return Optional.of(delimiter);
      }
    }
    return Optional.empty();
  }

  private static boolean isWordThenReading(String line, char delimiter) {
    int at = line.indexOf(delimiter);
    if (at <= 0 || at > line.indexOf(' ') || line.indexOf('\t') >= 0) {
      return false;
    }
    String rest = Splitter.on(delimiter).splitToList(line).get(1).strip();
    return Readings.isValid(Readings.ofCell(rest))
        && Character.isLetter(rest.codePointAt(0))
        && !Readings.hasIdeograph(rest);
  }
}
