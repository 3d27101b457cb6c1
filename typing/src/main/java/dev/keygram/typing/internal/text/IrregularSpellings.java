package dev.keygram.typing.internal.text;

import com.google.common.base.CharMatcher;
import dev.keygram.formats.model.LetterCase;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds the words of a vocabulary that no change of case leads to from their typed form. Some are
 * stored decomposed, or with marks that are dropped from typed text. Others lose something in
 * capitals, as "straße" and "δρόμος" do. Of several such words, the likeliest counts. It is
 * immutable.
 */
final class IrregularSpellings {
  private final Map<String, Integer> byPlain = new HashMap<>();
  private final Map<String, Integer> byCapitals = new HashMap<>();

  IrregularSpellings(Vocabulary vocabulary, LetterCase letterCase, LocaleRules rules) {
    for (int id = 1; id < vocabulary.size(); id++) {
      String word = vocabulary.word(id);
      if (letterCase == LetterCase.MIXED || !CharMatcher.ascii().matchesAllOf(word)) {
        String plain = rules.plain(word);
        if (!plain.equals(word)) {
          byPlain.putIfAbsent(plain, id);
        }
        String capitals = rules.upper(plain);
        String lower = rules.lower(capitals);
        if (!plain.equals(lower)
            && !plain.equals(capitals)
            && !plain.equals(rules.capitalize(lower))) {
          byCapitals.putIfAbsent(capitals, id);
        }
      }
    }
  }

  /**
   * Returns the id of a word that has this {@link LocaleRules#plain plain} form and is stored
   * otherwise.
   */
  int withPlainForm(String plain) {
    return byPlain.getOrDefault(plain, Vocabulary.UNKNOWN);
  }

  /** Returns the id of a word that is written so in capitals. */
  int withCapitals(String capitals) {
    return byCapitals.getOrDefault(capitals, Vocabulary.UNKNOWN);
  }
}
