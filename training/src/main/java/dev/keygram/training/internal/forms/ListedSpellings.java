package dev.keygram.training.internal.forms;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.spi.TrainingToken;
import dev.keygram.typing.spi.TrainingTokenizer;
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

  private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][0-9.,]*");

  private final Vocabulary vocabulary;

  private final Map<Integer, Tally> byWord = new HashMap<>();

  /** Starts with no list. */
  public ListedSpellings(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
  }

  /**
   * Returns whether the first lines of a file are a word list: nine in ten have one word, and
   * perhaps numbers such as its count. Blank lines and comments are passed over.
   */
  public static boolean isList(List<String> lines) {
    List<String> used =
        lines.stream().filter(line -> !line.isBlank() && !line.startsWith("#")).toList();
    return 10 * used.stream().filter(line -> entry(line) != null).count() >= 9L * used.size();
  }

  /** Returns a line's one word, without Hunspell's flags after a slash, or null. */
  private static @Nullable String entry(String line) {
    List<String> fields =
        Splitter.on(CharMatcher.whitespace())
            .omitEmptyStrings()
            .splitToStream(line)
            .filter(field -> !NUMBER.matcher(field).matches())
            .limit(2)
            .toList();
    if (fields.size() != 1) {
      return null;
    }
    int slash = fields.get(0).indexOf('/');
    return slash > 0 ? fields.get(0).substring(0, slash) : fields.get(0);
  }

  /** Takes one line of a list, and returns whether it spells a word of the vocabulary. */
  @CanIgnoreReturnValue
  public boolean add(String line, TrainingTokenizer tokenizer) {
    String entry = line.startsWith("#") ? null : entry(line);
    List<TrainingToken> tokens = entry == null ? List.of() : tokenizer.tokens(entry);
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
