package dev.keygram.history;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides which words a history may keep, and in what form. */
final class PlainWords {
  private static final int MAX_CODE_POINTS = 32;

  /** "McDonald" and "LaTeX" are words. More capitals after small letters look like a password. */
  private static final int MAX_INNER_CAPITALS = 2;

  /** Apostrophes, hyphens, and the joiners of Persian and Indic scripts, come between letters. */
  private static final Pattern WORD = Pattern.compile("\\p{L}(?:['\u200c\u200d-]?\\p{L}|\\p{M})*");

  private static final CharMatcher APOSTROPHES = CharMatcher.anyOf("\u2019\u2018\u02bc\u00b4");

  /** The soft hyphen, the direction marks and the word joiner. */
  private static final CharMatcher INVISIBLE = CharMatcher.anyOf("\u00ad\u200e\u200f\u2060");

  /** No longer string composes to a word, and composing a long run of accents is slow. */
  private static final int MAX_COMPOSED = 8 * MAX_CODE_POINTS;

  private PlainWords() {}

  /** Returns a word with composed accents and straight apostrophes, or null if it is not plain. */
  static @Nullable String clean(String word) {
    String composed = compose(word);
    return composed.codePointCount(0, composed.length()) <= MAX_CODE_POINTS
            && WORD.matcher(composed).matches()
            && innerCapitals(composed) <= MAX_INNER_CAPITALS
        ? composed
        : null;
  }

  /** Does the same for one word, or for two with a space between them. */
  static @Nullable String cleanOneOrTwo(String text) {
    int space = text.indexOf(' ');
    if (space < 0) {
      return clean(text);
    }
    String first = clean(text.substring(0, space));
    String second = clean(text.substring(space + 1));
    if (first == null || second == null) {
      return null;
    }
    String both = first + " " + second;
    return Utf8.encodedLength(both) <= HistoryFormat.MAX_STRING_BYTES ? both : null;
  }

  /** Returns the form in which words are compared. */
  static String fold(String word) {
    return compose(word).toLowerCase(Locale.ROOT);
  }

  /** Returns whether a text is a folded word, or has it among its words. */
  static boolean holds(String text, String folded) {
    return (" " + fold(text) + " ").contains(" " + folded + " ");
  }

  private static String compose(String word) {
    return word.length() > MAX_COMPOSED || CharMatcher.ascii().matchesAllOf(word)
        ? word
        : Normalizer.normalize(
            APOSTROPHES.replaceFrom(INVISIBLE.removeFrom(word), '\''), Normalizer.Form.NFC);
  }

  private static int innerCapitals(String word) {
    int count = 0;
    for (int i = 1; i < word.length(); i++) {
      if (Character.isUpperCase(word.charAt(i)) && Character.isLowerCase(word.charAt(i - 1))) {
        count++;
      }
    }
    return count;
  }
}
