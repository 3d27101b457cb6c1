package dev.keygram.typing.internal.language;

import com.google.common.base.CharMatcher;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Says whether an article such as "a" or "an" suits the sound that the next word starts with. It is
 * immutable.
 */
public final class Articles {
  private final List<String> forms;

  /** For each listed start of a word, whether it sounds as a vowel. */
  private final Map<String, Boolean> starts = new HashMap<>();

  private final int longestStart;
  private final CharMatcher vowels;

  /**
   * Takes the lines of a language file.
   *
   * @param forms the article before a consonant and that before a vowel, or nothing
   */
  Articles(
      List<String> forms, List<String> vowelStarts, List<String> consonantStarts, String vowels) {
    this.vowels = CharMatcher.anyOf(vowels);
    this.forms = forms;
    vowelStarts.forEach(start -> starts.put(start, true));
    consonantStarts.forEach(start -> starts.put(start, false));
    longestStart = starts.keySet().stream().mapToInt(String::length).max().orElse(0);
  }

  /** Returns both forms, or nothing if the language has no such article. */
  public List<String> forms() {
    return forms;
  }

  /** Returns the form that does not suit a folded word, or null if its spelling does not tell. */
  public @Nullable String wrongBefore(String word) {
    // A word without vowels is spelled out, as in "an sms", and so is a single letter.
    if (forms.isEmpty() || word.length() < 2 || vowels.matchesNoneOf(word)) {
      return null;
    }
    String marked = word + "$";
    for (int length = Math.min(longestStart, marked.length()); length > 0; length--) {
      Boolean vowel = starts.get(marked.substring(0, length));
      if (vowel != null) {
        return forms.get(vowel ? 0 : 1);
      }
    }
    return forms.get(1);
  }
}
