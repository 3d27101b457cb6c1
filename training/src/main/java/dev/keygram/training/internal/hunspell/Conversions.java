package dev.keygram.training.internal.hunspell;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.collect.Multimaps;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Turns a form from the dictionary's own notation into what people write. Hunspell applies {@code
 * ICONV} to each word that it checks, and {@code OCONV} to each that it suggests. So a form may be
 * written as it stands, as {@code OCONV} has it, or with {@code ICONV} undone.
 */
final class Conversions {
  /** Replacements by the first char of what they replace, the longest first. */
  private record Table(ListMultimap<Character, Map.Entry<String, String>> byFirst) {
    static Table of(Map<String, String> pairs) {
      List<Map.Entry<String, String>> entries = new ArrayList<>(pairs.entrySet());
      entries.sort(Comparator.comparingInt(pair -> -pair.getKey().length()));
      return new Table(Multimaps.index(entries, pair -> pair.getKey().charAt(0)));
    }

    String apply(String word) {
      if (byFirst.isEmpty()) {
        return word;
      }
      StringBuilder result = new StringBuilder();
      for (int at = 0; at < word.length(); ) {
        Map.Entry<String, String> pair = pairAt(word, at);
        if (pair == null) {
          result.append(word.charAt(at++));
        } else {
          result.append(pair.getValue());
          at += pair.getKey().length();
        }
      }
      return result.toString();
    }

    private Map.@Nullable Entry<String, String> pairAt(String word, int at) {
      for (Map.Entry<String, String> pair : byFirst.get(word.charAt(at))) {
        if (word.startsWith(pair.getKey(), at)) {
          return pair;
        }
      }
      return null;
    }
  }

  private final Table output;
  private final Table undoInput;

  Conversions(Map<String, String> input, Map<String, String> output) {
    // Models compose their words and have one apostrophe, so most real pairs make no difference.
    this.output = Table.of(Maps.filterEntries(output, pair -> differ(pair, Normalizer.Form.NFC)));
    Map<String, String> undone = new LinkedHashMap<>();
    for (Map.Entry<String, String> pair : input.entrySet()) {
      // Undoing a ligature would put it into every word that has its letters.
      if (differ(pair, Normalizer.Form.NFKC) || isLigature(pair.getValue())) {
        undone.putIfAbsent(pair.getValue(), pair.getKey());
      }
    }
    undoInput = Table.of(undone);
  }

  private static boolean differ(Map.Entry<String, String> pair, Normalizer.Form form) {
    return !normalize(pair.getKey(), form).equals(normalize(pair.getValue(), form));
  }

  private static String normalize(String text, Normalizer.Form form) {
    return Normalizer.normalize(text, form).replace('\u2019', '\'');
  }

  private static boolean isLigature(String text) {
    return !normalize(text, Normalizer.Form.NFC).equals(normalize(text, Normalizer.Form.NFKC));
  }

  /** Returns the ways to write a form. */
  Set<String> spellings(String form) {
    return ImmutableSet.of(form, output.apply(form), undoInput.apply(form));
  }
}
