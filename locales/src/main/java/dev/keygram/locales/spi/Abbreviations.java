package dev.keygram.locales.spi;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Knows the words whose full stop ends no sentence. ICU's own lists are not used: they lack "Dr.",
 * and have words such as "On." and "Test.". It is immutable.
 */
final class Abbreviations {
  private static final int MAX_LENGTH = 24;
  private static final int MAX_ORDINAL_DIGITS = 2;

  // The entries, by the typed case in which they hold.
  private final Set<String> anyCase = new HashSet<>();
  private final Set<String> withCapital = new HashSet<>();
  private final Set<String> withoutCapital = new HashSet<>();

  private final List<String> endings = new ArrayList<>();
  private final boolean ordinals;
  private final CaseRules cases;

  /** Takes the values of {@link LocaleRule#ABBREVIATIONS}. */
  Abbreviations(List<String> listed, boolean ordinals, CaseRules cases) {
    for (String entry : listed) {
      if (entry.startsWith("*")) {
        endings.add(entry.substring(1));
      } else if (entry.startsWith("=")) {
        withoutCapital.add(entry.substring(1));
      } else if (Character.isUpperCase(entry.charAt(0))) {

        withCapital.add(entry);
      } else {
        anyCase.add(entry);
      }
    }
    this.ordinals = ordinals;
    this.cases = cases;
  }

  /** Takes a word in its typed case, without its last full stop. */
  boolean contains(String word) {
    if (word.isEmpty() || word.length() > MAX_LENGTH) {
      return false;
    }
    return isListed(word)
        || isInitial(word)
        || isDotted(word)
        || (ordinals
            && word.length() <= MAX_ORDINAL_DIGITS
            && CharMatcher.inRange('0', '9').matchesAllOf(word));
  }

  private boolean isListed(String word) {
    String lower = cases.lower(word);
    for (int i = 0; i < endings.size(); i++) {
      if (lower.endsWith(endings.get(i))) {
        return true;
      }
    }
    return anyCase.contains(lower)
        || (word.equals(lower)
            ? withoutCapital.contains(lower)
            : withCapital.contains(cases.capitalize(lower)));
  }

  /** "I" is more often a word or a numeral. */
  private static boolean isInitial(String word) {
    return word.length() == 1 && Character.isUpperCase(word.charAt(0)) && !word.equals("I");
  }

  /**
   * Returns whether a word is like "e.g", "Ph.D" or "p.ej": parts of one or two letters, or listed
   * ones. The last can't be just any two letters, as in "go.to".
   */
  private boolean isDotted(String word) {
    if (word.indexOf('.') < 0) {
      return false;
    }
    List<String> parts = Splitter.on('.').splitToList(word);
    String last = parts.get(parts.size() - 1);
    return (last.length() == 1 || isListed(last))
        && parts.stream().allMatch(part -> isShort(part) || isListed(part));
  }

  private static boolean isShort(String part) {
    return !part.isEmpty() && part.length() <= 2 && part.chars().allMatch(Character::isLetter);
  }
}
