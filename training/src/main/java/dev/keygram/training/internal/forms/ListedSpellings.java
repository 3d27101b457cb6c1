package dev.keygram.training.internal.forms;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.spi.TrainingToken;
import dev.keygram.typing.spi.TrainingTokenizer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The spellings that word lists give for the words of one vocabulary. It is not thread-safe. */
public final class ListedSpellings {
  /** How much commoner "may" is taken to be than "May", where a list has both. */
  private static final double LOWER_CASE_ODDS = 3;

  private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][0-9.]*");
  private static final Splitter FIELDS =
      Splitter.on(CharMatcher.whitespace().or(CharMatcher.anyOf(",;\""))).omitEmptyStrings();

  private final Vocabulary vocabulary;

  private final Map<Integer, Tally> byWord = new HashMap<>();

  /** Starts with no list. */
  public ListedSpellings(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /**
   * Returns whether the first lines of a file are a word list: three in four have one word, and
   * perhaps numbers such as its count. Lines with no word are passed over.
   */
  public static boolean isList(List<String> lines) {
    int[] counts =
        lines.stream()
            .mapToInt(line -> firstWords(line).size())
            .filter(count -> count > 0)
            .toArray();
    return 4 * Arrays.stream(counts).filter(count -> count == 1).count() >= 3L * counts.length;
  }

  /** Returns up to two of a line's fields that are not numbers, or none of a comment. */
  private static List<String> firstWords(String line) {
    return FIELDS
        .splitToStream(line.startsWith("#") ? "" : line)
        .filter(field -> !NUMBER.matcher(field).matches())
        .limit(2)
        .toList();
  }

  /** Removes Hunspell's flags, as in "London/M". */
  private static String withoutFlags(String entry) {
    int slash = entry.indexOf('/');
    return slash > 0 ? entry.substring(0, slash) : entry;
  }

  /** Takes one line of a list, and returns whether it spells a word of the vocabulary. */
  @CanIgnoreReturnValue
  public boolean add(String line, TrainingTokenizer tokenizer) {
    List<String> words = firstWords(line);
    List<TrainingToken> tokens =
        words.size() == 1 ? tokenizer.tokens(withoutFlags(words.get(0))) : List.of();
    if (tokens.size() != 1) {
      return false;
    }
    int id = vocabulary.id(tokens.get(0).counted());
    String spelling = Spellings.of(tokens.get(0));
    if (id == Vocabulary.UNKNOWN || spelling == null) {
      return false;
    }
    Tally tally = byWord.computeIfAbsent(id, absent -> new Tally());
    if (tally.count(spelling) == 0) {
      tally.add(spelling, spelling.equals(spelling.toLowerCase(Locale.ROOT)) ? LOWER_CASE_ODDS : 1);
    }
    return true;
  }

  /** Returns the spellings of a word, or null if no list has it. */
  @Nullable Tally of(int id) {
    return byWord.get(id);
  }
}
