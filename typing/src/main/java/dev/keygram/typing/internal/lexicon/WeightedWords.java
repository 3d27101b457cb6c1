package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import dev.keygram.formats.model.InputException;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.lexicon.LexiconText.Line;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Collects a lexicon's words, and turns their weights into log10. What a number means is decided
 * once for the whole lexicon, since 2 may be a count or a logarithm.
 *
 * <ul>
 *   <li>A percentage is always that share.
 *   <li>Numbers are logarithms if one is negative or none is positive. A missing weight is then 0.
 *   <li>They are counts if all are whole, or if one is too large for a logarithm. Each becomes its
 *       share of their sum. A missing weight counts as 1, so that it never outranks a counted word.
 *   <li>Small positive numbers with fractions are logarithms.
 * </ul>
 *
 * <p>A count or a percentage of zero leaves the word in the lexicon, below all of the others.
 */
final class WeightedWords {
  /** What a file itself says that its numbers are. */
  enum Scale {
    UNKNOWN,
    COUNTS,
    LOG10
  }

  /** A boost of more than ten billion times is taken for a count. */
  private static final double MAX_LOG10 = 10;

  private static final double ZERO_PERCENT = 0.01;

  private record Word(Line line, String text, String reading, Weight weight) {}

  private final List<Word> words = new ArrayList<>();

  void add(Line line, String word, String reading, Weight weight) {
    words.add(new Word(line, composed(word), reading, weight));
  }

  /** Composes accents and voicing marks. NFC of any other word could change its ideographs. */
  static String composed(String word) {
    for (int i = 0; i < word.length(); i++) {
      if (Character.getType(word.charAt(i)) == Character.NON_SPACING_MARK) {
        return LocaleRules.NONE.plain(word);
      }
    }
    return word;
  }

  /**
   * Settles numbers such as 1,234 by the decimal mark of the other weights.
   *
   * @param usualMarks those that such a file may have as its decimal mark, if no weight shows it
   */
  void settleThousands(String usualMarks) throws InputException {
    Word unclear = first(Weight::mayBeThousands);
    if (unclear == null) {
      return;
    }
    Word clear = first(weight -> weight.mark() != 0 && !weight.mayBeThousands());
    String marks = clear == null ? usualMarks : String.valueOf(clear.weight.mark());
    if (marks.length() > 1) {
      throw unclear.line.error(
          "the weight may be "
              + unclear.weight.value()
              + " or "
              + (long) unclear.weight.asThousands().value()
              + "; write counts without a mark between the thousands, or add a 0 to the decimals");
    }
    words.replaceAll(
        word ->
            word.weight.mayBeThousands() && word.weight.mark() != marks.charAt(0)
                ? new Word(word.line, word.text, word.reading, word.weight.asThousands())
                : word);
  }

  /** Warns of a list of words and counts, which can't be told from a lexicon of numeric codes. */
  void checkForReadings(Warnings warnings) {
    CharMatcher digits = CharMatcher.inRange('0', '9');
    if (!words.isEmpty()
        && words.stream()
            .allMatch(word -> word.weight.isMissing() && digits.matchesAllOf(word.reading))) {
      warnings.add(
          words.get(0).line,
          "the numbers are read as what is typed; if they are counts, the file lacks a column of"
              + " readings");
    }
  }

  /** Returns an entry for each word, in the order in which they were added. */
  List<LexiconFile.Entry> entries(Scale declared, Warnings warnings) {
    double total = 0;
    double leastCount = 1;
    double leastPercent = 2 * ZERO_PERCENT;
    boolean negative = false;
    for (Word word : words) {
      double value = word.weight.value();
      negative |= value < 0;
      if (value > 0 && word.weight.percentage()) {
        leastPercent = Math.min(leastPercent, value);
      } else if (value > 0) {
        leastCount = Math.min(leastCount, value);
        total += value;
      }
    }
    boolean counts =
        declared == Scale.UNKNOWN
            ? total > 0 && guessCounts(warnings)
            : declared == Scale.COUNTS && (total > 0 || !negative);
    List<LexiconFile.Entry> entries = new ArrayList<>(words.size());
    for (Word word : words) {
      Weight weight = word.weight;
      double log10;
      if (weight.isMissing()) {
        log10 = counts && total > 0 ? Math.log10(leastCount / total) : 0;
      } else if (weight.percentage() || (counts && total == 0)) {
        log10 = Math.log10(Math.max(weight.value(), leastPercent / 2) / 100);
      } else if (counts) {
        if (weight.value() < 0) {
          warnings.add(word.line, "a negative count is read as 0");
        }
        log10 = Math.log10(Math.max(weight.value(), leastCount / 2) / total);
      } else {
        log10 = weight.value();
      }
      entries.add(new LexiconFile.Entry(word.text, word.reading, (float) log10));
    }
    return entries;
  }

  /** Decides about numbers of which some are positive, and warns where that is a guess. */
  private boolean guessCounts(Warnings warnings) {
    Word negative = first(weight -> weight.isNumber() && weight.value() < 0);
    if (negative != null) {
      Word count = first(weight -> weight.isNumber() && weight.value() > 0 && weight.isWhole());
      if (count != null) {
        warnings.add(
            count.line,
            "this weight is read as log10 and not as a count, because line "
                + (negative.line.index() + 1)
                + " has a negative one; for counts, let no weight be negative");
      }
      return false;
    }
    Word fraction = first(weight -> weight.isNumber() && !weight.isWhole());
    if (fraction == null) {
      return true;
    }
    boolean large = first(weight -> weight.isNumber() && weight.value() > MAX_LOG10) != null;
    warnings.add(
        fraction.line,
        large
            ? "this weight is not whole, but the weights are read as counts, because some are too"
                + " large for log10"
            : "the weights are read as log10, because this one is not whole; write counts as whole"
                + " numbers, and probabilities as percentages");
    return large;
  }

  private @Nullable Word first(Predicate<Weight> test) {
    for (Word word : words) {
      if (test.test(word.weight)) {
        return word;
      }
    }
    return null;
  }

  /** Keeps the highest weight of each word and reading, so that repeats crowd out no homophone. */
  static List<LexiconFile.Entry> withoutRepeats(List<LexiconFile.Entry> entries) {
    Map<List<String>, LexiconFile.Entry> best = new LinkedHashMap<>();
    for (LexiconFile.Entry entry : entries) {
      best.merge(
          List.of(entry.word(), entry.reading()),
          entry,
          (kept, other) -> other.log10Weight() > kept.log10Weight() ? other : kept);
    }
    return List.copyOf(best.values());
  }
}
