package dev.keygram.typing.internal.language;

import com.google.common.collect.ObjectArrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Spells words by sound, so that those which sound alike come out equal. It is immutable. */
public final class PhoneticRules {
  private static final int BUCKETS = 128;

  private record Rule(String letters, String sound) {}

  /** The rules by their first letter's low bits, in the file's order. */
  private final Rule[][] rules = new Rule[BUCKETS][0];

  private final String vowels;

  /** Takes each rule's letters, and its sound unless they are silent. */
  PhoneticRules(List<List<String>> lines, String vowels) {
    this.vowels = vowels;
    for (List<String> line : lines) {
      if (!line.isEmpty()) {
        int bucket = line.get(0).charAt(0) % BUCKETS;
        rules[bucket] =
            ObjectArrays.concat(
                rules[bucket], new Rule(line.get(0), line.size() > 1 ? line.get(1) : ""));
      }
    }
  }

  /**
   * Rewrites a word from left to right, each time by the first rule that fits. A sound counts once
   * in a row.
   */
  public String of(String word) {
    String marked = "^" + word + "$";
    StringBuilder sound = new StringBuilder();
    for (int at = 0; at < marked.length(); ) {
      Rule rule = ruleAt(marked, at);
      if (rule == null) {
        append(sound, marked.charAt(at++));
      } else {
        for (int i = 0; i < rule.sound().length(); i++) {
          append(sound, rule.sound().charAt(i));
        }
        at += rule.letters().length();
      }
    }
    return sound.toString();
  }

  private @Nullable Rule ruleAt(String marked, int at) {
    for (Rule rule : rules[marked.charAt(at) % BUCKETS]) {
      if (marked.startsWith(rule.letters(), at)) {
        return rule;
      }
    }
    return null;
  }

  private static void append(StringBuilder sound, char c) {
    if (c != '^'
        && c != '$'
        && c != '\''
        && (sound.isEmpty() || sound.charAt(sound.length() - 1) != c)) {
      sound.append(c);
    }
  }

  /** How a word sounds, as {@link #of} and {@link #consonants} give it. */
  public record Sound(String whole, String consonants) {}

  public Sound soundOf(String word) {
    String whole = of(word);
    return new Sound(whole, consonants(whole));
  }

  /** Returns the consonants in a sound, after one vowel if it starts with any. */
  public String consonants(String sound) {
    StringBuilder consonants = new StringBuilder();
    for (int i = 0; i < sound.length(); i++) {
      if (vowels.indexOf(sound.charAt(i)) < 0) {
        consonants.append(sound.charAt(i));
      } else if (i == 0) {
        consonants.append(vowels.charAt(0));
      }
    }
    return consonants.toString();
  }
}
