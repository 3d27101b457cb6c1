package dev.keygram.locales.spi;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.Set;

/**
 * Knows the words whose full stop ends no sentence. ICU's own lists are not used: they lack "Dr.",
 * and have words such as "On." and "Test.". It is immutable.
 */
final class Abbreviations {
  private static final int MAX_LENGTH = 24;
  private static final int MAX_ORDINAL_DIGITS = 2;

  private final Set<String> listed;
  private final boolean ordinals;
  private final CaseRules cases;

  /** Takes the values of {@link LocaleRule#ABBREVIATIONS}. */
  Abbreviations(List<String> listed, boolean ordinals, CaseRules cases) {
    this.listed = Set.copyOf(listed);
    this.ordinals = ordinals;
    this.cases = cases;
  }

  /** Takes a word in its typed case, without its last full stop. */
  boolean contains(String word) {
    if (word.isEmpty() || word.length() > MAX_LENGTH) {
      return false;
    }
    return listed.contains(word)
        || listed.contains(cases.lower(word))
        || isInitial(word)
        || isDotted(word)
        || (ordinals
            && word.length() <= MAX_ORDINAL_DIGITS
            && CharMatcher.inRange('0', '9').matchesAllOf(word));
  }

  /** "I" is more often a word or a numeral. */
  private static boolean isInitial(String word) {
    return word.length() == 1 && Character.isUpperCase(word.charAt(0)) && !word.equals("I");
  }

  /**
   * Returns whether a word is like "e.g" or "Ph.D": parts of one or two letters, the last of one.
   */
  private static boolean isDotted(String word) {
    int letters = 0;
    for (int at = 0; at < word.length(); at++) {
      char c = word.charAt(at);
      if (c == '.' ? letters == 0 : !Character.isLetter(c) || letters == 2) {
        return false;
      }
      letters = c == '.' ? 0 : letters + 1;
    }
    return letters == 1 && word.length() > 1;
  }
}
