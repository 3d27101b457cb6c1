package dev.keygram.typing.internal.language;

import com.google.common.base.Enums;
import com.google.common.base.Strings;
import com.google.common.primitives.Doubles;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.channel.LetterRule;
import dev.keygram.typing.internal.channel.Slip;
import dev.keygram.typing.internal.channel.SlipCosts;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a language file, each of which is a keyword and its values. {@code english.txt}
 * explains the keywords. It is immutable.
 */
public final class LanguageFile {
  /** What a line's first word may be. */
  enum Keyword {
    KEYS,
    VOWELS,
    ENDINGS,
    CAPITALS,
    INFORMAL,
    SOUND,
    HOMOPHONES,
    CONFUSIONS,
    ARTICLES,
    VOWEL_START,
    CONSONANT_START,
    TOUCH_SPREAD,
    SLIP,
    RULE,
    WEIGHT,
    COMMIT;

    /**
     * Returns whether each of its lines sets one named value, and leaves the others as they are.
     */
    boolean setsOneValue() {
      return this == SLIP || this == WEIGHT || this == COMMIT;
    }
  }

  static final int MAX_WEIGHT = 100;

  /**
   * A file with this many of the flags' weights has all that there were in some release. They were
   * fitted together, so a feature that it lacks gets 0, and not the English weight.
   */
  private static final int FITTED_WEIGHTS = 44;

  // A slip that costs next to nothing would let the search wander over the whole vocabulary.
  static final double MIN_COST = 0.3;

  private final LocaleRules rules;
  private final Map<Keyword, List<List<String>>> lines;

  /** The lines that the locale has without a file of the user's. */
  private final Map<Keyword, List<List<String>>> builtIn;

  private LanguageFile(
      LocaleRules rules,
      Map<Keyword, List<List<String>>> lines,
      Map<Keyword, List<List<String>>> builtIn) {
    this.rules = rules;
    this.lines = lines;
    this.builtIn = builtIn;
  }

  /** Returns English's lines, with those on top that another locale has in the resources. */
  static LanguageFile builtIn(LocaleRules rules) {
    List<String> names =
        new ArrayList<>(List.of("english", "homophones", "confusions", "slips", "weights"));
    if (!rules.isEnglish()) {
      String language = "locales/" + rules.locale().getLanguage();
      names.addAll(
          List.of(
              "locales/other-languages", language, language + "-" + rules.locale().getCountry()));
    }
    Map<Keyword, List<List<String>>> lines = new EnumMap<>(Keyword.class);
    for (String name : names) {
      try (InputStream resource = LanguageFile.class.getResourceAsStream(name + ".txt")) {
        if (resource != null) {

          override(lines, parse(new LineReader(SourceStream.of(name, resource, -1), null), rules));
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new LanguageFile(rules, lines, lines);
  }

  /** Returns these lines with those of a file on top. */
  LanguageFile withUsersFile(LineReader reader) throws IOException {
    Map<Keyword, List<List<String>>> changed = new EnumMap<>(lines);
    override(changed, parse(reader, rules));
    return new LanguageFile(rules, changed, builtIn);
  }

  private static void override(
      Map<Keyword, List<List<String>>> lines, Map<Keyword, List<List<String>>> given) {
    given.forEach(
        (keyword, replacement) -> {
          boolean allWeights =
              keyword == Keyword.WEIGHT
                  && replacement.stream().map(line -> line.get(0)).distinct().count()
                      >= FITTED_WEIGHTS;
          List<List<String>> kept =
              new ArrayList<>(
                  keyword.setsOneValue() && !allWeights
                      ? lines.getOrDefault(keyword, List.of())
                      : List.of());
          kept.addAll(replacement);
          lines.put(keyword, kept);
        });
  }

  /** Returns this file with other lines for one keyword. */
  LanguageFile with(Keyword keyword, List<List<String>> replacement) {
    Map<Keyword, List<List<String>>> changed = new EnumMap<>(lines);
    changed.put(keyword, replacement);
    return new LanguageFile(rules, changed, builtIn);
  }

  /** Returns the rules by which its words are folded. */
  LocaleRules rules() {
    return rules;
  }

  /** Returns the values of each line of a keyword. */
  List<List<String>> lines(Keyword keyword) {
    return lines.getOrDefault(keyword, List.of());
  }

  /** Returns the values of all lines of a keyword. */
  List<String> values(Keyword keyword) {
    return lines(keyword).stream().flatMap(List::stream).toList();
  }

  /**
   * Returns the text that {@link #withUsersFile} turns into this file. It has the speller's
   * weights, and whatever else is not built in.
   */
  String toText() {
    StringBuilder text = new StringBuilder();
    for (Keyword keyword : Keyword.values()) {
      if (keyword == Keyword.WEIGHT
          || !lines(keyword).equals(builtIn.getOrDefault(keyword, List.of()))) {
        for (List<String> values :
            lines(keyword).isEmpty() ? List.of(List.<String>of()) : lines(keyword)) {
          text.append(format(keyword, values)).append('\n');
        }
      }
    }
    return text.toString();
  }

  private static String format(Keyword keyword, List<String> values) {
    StringBuilder line = new StringBuilder(nameOf(keyword));
    for (int i = 0; i < values.size(); i++) {
      String value = values.get(i);
      line.append(' ')
          .append(
              !keyword.setsOneValue()
                  ? value
                  : i == 0 ? Strings.padEnd(value, 21, ' ') : Strings.padStart(value, 6, ' '));
    }
    return line.toString();
  }

  /** Returns how a file writes a keyword, a feature or a kind of slip. */
  public static String nameOf(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static <E extends Enum<E>> @Nullable E named(Class<E> type, String name) {
    return Enums.getIfPresent(type, name.toUpperCase(Locale.ROOT).replace('-', '_')).orNull();
  }

  private static Map<Keyword, List<List<String>>> parse(LineReader reader, LocaleRules rules)
      throws IOException {
    Map<Keyword, List<List<String>>> lines = new EnumMap<>(Keyword.class);
    while (reader.next()) {
      if (reader.fieldCount() > 0 && !reader.field(0).startsWith("#")) {
        Keyword keyword = named(Keyword.class, reader.field(0));
        if (keyword == null) {
          throw reader.error(
              "expected one of "
                  + Arrays.stream(Keyword.values())
                      .map(LanguageFile::nameOf)
                      .collect(Collectors.joining(", "))
                  + ", but found "
                  + Printable.quote(reader.field(0)));
        }
        List<String> values = new ArrayList<>();
        for (int i = 1; i < reader.fieldCount(); i++) {
          values.add(
              keyword == Keyword.CAPITALS
                  ? reader.field(i)
                  : (keyword.setsOneValue() ? LocaleRules.NONE : rules).fold(reader.field(i)));
        }
        if (!isValid(keyword, values)) {
          throw reader.error("`" + nameOf(keyword) + "` takes " + usage(keyword));
        }
        lines.computeIfAbsent(keyword, unused -> new ArrayList<>()).add(values);
      }
    }
    return lines;
  }

  private static boolean isValid(Keyword keyword, List<String> values) {
    int count = values.size();
    return switch (keyword) {
      case SOUND -> count <= 2 && !values.contains("");
      case ARTICLES -> count == 0 || count == 2;
      case TOUCH_SPREAD ->
          count == 1
              && isNumber(values.get(0), SlipCosts.MIN_TOUCH_SPREAD, SlipCosts.MAX_TOUCH_SPREAD);
      case SLIP ->
          count == 2
              && named(Slip.class, values.get(0)) != null
              && isNumber(values.get(1), MIN_COST, MAX_WEIGHT);
      case RULE ->
          count == 0
              || (count == 3
                  && LetterRule.parse(values.get(0), values.get(1)) != null
                  && isNumber(values.get(2), MIN_COST, MAX_WEIGHT));
      case WEIGHT -> isWeights(Feature.class, values);
      case COMMIT -> isWeights(CommitFeature.class, values);
      default -> true;
    };
  }

  private static String usage(Keyword keyword) {
    return switch (keyword) {
      case SOUND -> "some letters, and what they sound like unless they are silent";
      case ARTICLES -> "the form before a consonant and that before a vowel, as in `articles a an`";
      case TOUCH_SPREAD -> "one number of key sizes, from 0.05 to 2";
      case SLIP -> "a kind of slip and a cost from 0.3 to 100, as in `slip swap 2.1`";
      case RULE ->
          "the letters that were meant, those that were typed and a cost from 0.3 to 100, as in"
              + " `rule ph f 1.5`";
      default ->
          "a feature's name and two numbers from -100 to 100, as in `"
              + nameOf(keyword)
              + " bias -0.5 0.25`";
    };
  }

  private static <E extends Enum<E>> boolean isWeights(Class<E> features, List<String> values) {
    return values.size() == 3
        && named(features, values.get(0)) != null
        && isNumber(values.get(1), -MAX_WEIGHT, MAX_WEIGHT)
        && isNumber(values.get(2), -MAX_WEIGHT, MAX_WEIGHT);
  }

  private static boolean isNumber(String text, double least, double most) {
    Double number = Doubles.tryParse(text);
    return number != null && number >= least && number <= most;
  }
}
