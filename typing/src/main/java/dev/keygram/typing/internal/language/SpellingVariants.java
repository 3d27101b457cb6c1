package dev.keygram.typing.internal.language;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.io.Resources;
import dev.keygram.locales.spi.LocaleRules;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Knows the words that English spells in more than one way, such as "colour" and "color". Rules
 * give those in -ise and -yse, and a list gives the rest. Every word here is folded. It is
 * immutable.
 */
public final class SpellingVariants {
  private static final SpellingVariants NONE =
      new SpellingVariants(ImmutableListMultimap.of(), Map.of());

  /** The letters before the "i" of -ise or the "y" of -yse. Fewer make "prise" or "rise". */
  private static final int MIN_STEM = 3;

  /** A shorter word is too often the end of another by chance, as "tire" is of "retire". */
  private static final int MIN_AFTER_PREFIX = 5;

  private static final String POSSESSIVE = "'s";

  /** Keeps the files from being read until they are used. */
  private static final class English {
    static final SpellingVariants VARIANTS = new SpellingVariants(readRules(), readList());
  }

  private final List<String> prefixes;
  private final Set<String> endings;
  private final Set<String> oneSpelling;
  private final Map<String, List<String>> listed;

  private SpellingVariants(ListMultimap<String, String> rules, Map<String, List<String>> listed) {
    prefixes = rules.get("prefixes");
    endings = Set.copyOf(rules.get("endings"));
    oneSpelling = Set.copyOf(rules.get("one-spelling"));
    this.listed = listed;
  }

  /**
   * Returns a locale's variants. Only English has any, and a model with no locale counts as that.
   */
  public static SpellingVariants of(LocaleRules rules) {
    return rules.isEnglish() ? English.VARIANTS : NONE;
  }

  /** Returns whether a word is another spelling of one that passes a test, such as being known. */
  public boolean isVariantOf(String word, Predicate<String> known) {
    return otherSpellings(word).stream().anyMatch(known);
  }

  /**
   * Returns a word's other spellings. A rule applies to non-words too, so one of these is a word
   * only if the word itself is.
   */
  public List<String> otherSpellings(String word) {
    if (word.endsWith(POSSESSIVE)) {
      String owner = word.substring(0, word.length() - POSSESSIVE.length());
      return otherSpellings(owner).stream().map(other -> other + POSSESSIVE).toList();
    }
    // A word may have three spellings, of which only one is listed with both of the others.
    List<String> found = new ArrayList<>(List.of(word));
    for (int i = 0; i < found.size(); i++) {
      for (String other : nextSpellings(found.get(i))) {
        if (!found.contains(other)) {
          found.add(other);
        }
      }
    }
    return found.subList(1, found.size());
  }

  /** Returns the words that have another spelling, among a model's, without trying each of them. */
  public Stream<String> wordsWithVariants(List<String> words, Predicate<String> known) {
    return this == NONE
        ? Stream.empty()
        : Stream.concat(
            listed.keySet().stream().filter(known),
            words.stream().filter(word -> !listed.containsKey(word) && suffixLetter(word) >= 0));
  }

  private List<String> nextSpellings(String word) {
    List<String> others = new ArrayList<>(listed.getOrDefault(word, List.of()));
    int at = suffixLetter(word);
    if (at >= 0) {
      others.add(withOtherLetter(word, at));
    }
    for (String prefix : prefixes) {
      if (word.startsWith(prefix) && word.length() - prefix.length() >= MIN_AFTER_PREFIX) {
        for (String other : listed.getOrDefault(word.substring(prefix.length()), List.of())) {
          if (other.length() >= MIN_AFTER_PREFIX) {
            others.add(prefix + other);
          }
        }
      }
    }
    return others;
  }

  /**
   * Returns "supervise" for "supervize": the other letter, in a word that has only one spelling.
   */
  public Optional<String> onlySpelling(String word) {
    int at = apparentSuffixLetter(word);
    return at >= 0 && suffixLetter(word) < 0
        ? Optional.of(withOtherLetter(word, at))
        : Optional.empty();
  }

  private static String withOtherLetter(String word, int at) {
    return word.substring(0, at) + (word.charAt(at) == 's' ? 'z' : 's') + word.substring(at + 1);
  }

  /** Returns the index of the "s" or "z" in a word's -ise, -ize, -yse or -yze, or else -1. */
  private int suffixLetter(String word) {
    int at = apparentSuffixLetter(word);
    return at < 0
            || hasOneSpelling(word.substring(0, at) + "se")
            || hasOneSpelling(word.substring(0, at) + "ze")
        ? -1
        : at;
  }

  /** Does the same for a word that may only look as if it had that suffix. */
  private int apparentSuffixLetter(String word) {
    for (int at = word.length() - 2; at > MIN_STEM; at--) {
      char letter = word.charAt(at);
      if ((letter == 's' || letter == 'z')
          && (word.startsWith("ly", at - 2)
              || (word.charAt(at - 1) == 'i' && "aeiouw".indexOf(word.charAt(at - 2)) < 0))
          && endings.contains(word.substring(at + 1))) {
        return at;
      }
    }
    return -1;
  }

  private boolean hasOneSpelling(String word) {
    boolean found = oneSpelling.contains(word);
    for (int i = 0; i < prefixes.size() && !found; i++) {
      found =
          word.startsWith(prefixes.get(i))
              && oneSpelling.contains(word.substring(prefixes.get(i).length()));
    }
    return found;
  }

  private static ListMultimap<String, String> readRules() {
    ListMultimap<String, String> rules = ArrayListMultimap.create();
    for (List<String> line : readLines("variant-rules.txt")) {
      rules.putAll(line.get(0), line.subList(1, line.size()));
    }
    return ImmutableListMultimap.copyOf(rules);
  }

  private static Map<String, List<String>> readList() {
    Map<String, List<String>> listed = new HashMap<>(1 << 14);
    for (List<String> line : readLines("variants.txt")) {
      String first = line.get(0).replace("-", "");
      String second = line.get(1).replace("-", "");
      for (String entry : line.subList(2, line.size())) {
        List<String> parts = Splitter.on('/').splitToList(entry);
        String firstStem = parts.get(0).replace("_", first);
        String secondStem = parts.get(0).replace("_", second);
        for (String ending : parts.size() > 1 ? parts.subList(1, parts.size()) : List.of("")) {
          String one = firstStem.concat(ending);
          String other = secondStem.concat(ending);
          listed.computeIfAbsent(one, unused -> new ArrayList<>(1)).add(other);
          listed.computeIfAbsent(other, unused -> new ArrayList<>(1)).add(one);
        }
      }
    }
    return listed;
  }

  private static List<List<String>> readLines(String name) {
    try {
      return Resources.toString(Resources.getResource(SpellingVariants.class, name), UTF_8)
          .lines()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .map(Splitter.on(' ')::splitToList)
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
