package dev.keygram.training.internal.select;

import com.google.common.collect.Streams;
import dev.keygram.locales.spi.LocaleRules;
import it.unimi.dsi.fastutil.objects.Object2LongMap;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells words from misspellings and fragments, by the rules that {@code VocabularySelector} lists.
 */
public final class WordRules {
  /** A speech recognizer's way to write a letter that is spelled out, such as "b." or "b.'s". */
  private static final Pattern INITIAL = Pattern.compile("\\p{L}\\.('[sS])?");

  /** A character that the same one follows. */
  private static final Pattern DOUBLED = Pattern.compile("(.)(?=\\1)");

  /** How much likelier "don't" or "a lot" must be for "dont" or "alot" to count as a slip. */
  private static final double RUN_TOGETHER_RATIO = 10;

  /** How much commoner "played" must be for "payed" to count as a slip, although it is listed. */
  private static final double LISTED_SLIP_RATIO = 100;

  /** Dictionaries list so many abbreviations that most shorter typos are among them. */
  private static final int MIN_LISTED_LETTERS = 4;

  /** No longer token is taken for a new word, which also bounds the search for its neighbours. */
  private static final int MAX_LETTERS = 40;

  private final GeneralModel general;
  private final LocaleRules locale;
  private final WordCounts counts;
  private final Set<String> listed;

  /** The letters and the apostrophe, if the general model's words have them. */
  private final Set<Integer> alphabet;

  /** The words that reach the minimum count, commonest first. */
  private final List<String> frequent;

  /** The highest count among the words that have one {@link #undoubled} spelling. */
  private final Object2LongMap<String> commonestUndoubled = new Object2LongOpenHashMap<>();

  /**
   * Sets what the rules go by.
   *
   * @param listed the words of the dictionaries, folded by the general model's locale
   */
  public WordRules(GeneralModel general, WordCounts counts, Set<String> listed) {
    this.general = general;
    this.counts = counts;
    this.listed = listed;
    locale = general.rules();
    alphabet =
        general.words().stream()
            .flatMapToInt(String::codePoints)
            .filter(WordRules::isPartOfWords)
            .boxed()
            .collect(Collectors.toSet());
    frequent = counts.frequentWords();
    frequent.forEach(word -> commonestUndoubled.putIfAbsent(undoubled(word), counts.count(word)));
  }

  private static boolean isPartOfWords(int c) {
    int type = Character.getType(c);
    return Character.isLetter(c)
        || c == '\''
        || type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK;
  }

  /**
   * Returns the general model's words that stay, then the text's new ones, and then the included
   * ones.
   *
   * @param included words in the general model's case, which need not occur in the text
   */
  public List<String> select(Set<String> included) {
    return Streams.concat(
            general.words().stream().filter(this::stays),
            frequent.stream().filter(word -> !general.has(word) && joins(word)),
            // Half of an English list is possessives, which are not worth a place each.
            included.stream()
                .filter(word -> !general.has(word) && fitsAlphabet(word) && !word.contains("'"))
                .sorted())
        .distinct()
        .toList();
  }

  private boolean fitsAlphabet(String word) {
    return word.codePoints().count() <= MAX_LETTERS
        && word.codePoints().allMatch(alphabet::contains);
  }

  private boolean stays(String word) {
    // Without a dictionary, nothing would tell "maybe" or "ill" from a slip.
    return !INITIAL.matcher(word).matches()
        && (listed.isEmpty() || isListed(word) || !isRunTogether(word, general.probability(word)));
  }

  private boolean joins(String word) {
    int[] letters = word.codePoints().toArray();
    if (!fitsAlphabet(word)) {
      return false;
    }
    if (isListed(word) && counts.isUsuallyInCapitals(word)) {
      // An abbreviation such as "UK" is one edit from many common words, but no slip of theirs.
      return true;
    }
    boolean trusted = isListed(word) && letters.length >= MIN_LISTED_LETTERS;
    double tooMany = (trusted ? LISTED_SLIP_RATIO : 1) * counts.count(word);
    return (trusted || counts.isInSeveralSources(word))
        && !isRunTogether(word, counts.frequency(word))
        && commonestUndoubled.getLong(undoubled(word)) <= tooMany
        && neighbours(letters).allMatch(other -> counts.count(other) <= tooMany);
  }

  /**
   * Returns a word with each run of one letter cut to a single one, which "reccomend" shares with
   * "recommend".
   */
  private static String undoubled(String word) {
    return DOUBLED.matcher(word).replaceAll("");
  }

  private boolean isListed(String word) {
    return listed.contains(locale.fold(word));
  }

  /**
   * Returns whether the general model finds a word far likelier with an apostrophe or a space in
   * it.
   */
  private boolean isRunTogether(String word, double probability) {
    return word.length() <= MAX_LETTERS
        && Stream.concat(withSign(word, "'"), withSign(word, " "))
            .anyMatch(
                other ->
                    general.probability(other.split(" ", -1)) > RUN_TOGETHER_RATIO * probability);
  }

  /** Returns a word with a sign put between two of its characters, in every way. */
  private static Stream<String> withSign(String word, String sign) {
    return IntStream.range(1, word.length())
        .mapToObj(at -> word.substring(0, at) + sign + word.substring(at));
  }

  /**
   * Returns the strings that one dropped, added or changed letter, or one swap, makes of a word.
   */
  private Stream<String> neighbours(int[] letters) {
    Stream.Builder<String> found = Stream.builder();
    for (int at = 0; at <= letters.length; at++) {
      String before = text(letters, 0, at);
      String rest = text(letters, at, letters.length);
      alphabet.forEach(added -> found.add(before + Character.toString(added) + rest));
      if (at < letters.length) {
        String after = text(letters, at + 1, letters.length);
        found.add(before + after);
        alphabet.forEach(changed -> found.add(before + Character.toString(changed) + after));
      }
      if (at + 1 < letters.length) {
        found.add(
            before
                + text(letters, at + 1, at + 2)
                + text(letters, at, at + 1)
                + text(letters, at + 2, letters.length));
      }
    }
    return found.build();
  }

  private static String text(int[] letters, int from, int to) {
    return new String(letters, from, to - from);
  }
}
