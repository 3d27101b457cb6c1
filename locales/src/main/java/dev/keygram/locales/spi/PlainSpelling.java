package dev.keygram.locales.spi;

import com.google.common.base.CharMatcher;
import com.ibm.icu.text.Normalizer2;
import java.text.Normalizer;
import java.util.BitSet;
import java.util.List;

/** Brings the ways to encode one word to one form, in the same case. It is immutable. */
final class PlainSpelling {
  /** No word is longer, and the time to compose a run of accents grows with its square. */
  private static final int MAX_COMPOSED = 256;

  /** The soft hyphen, the direction marks and the word joiner. */
  private static final CharMatcher INVISIBLE = CharMatcher.anyOf("\u00ad\u200e\u200f\u2060");

  /** Ligatures, Arabic's positional shapes, and half-width and full-width letters. */
  private static final CharMatcher PRESENTATION_FORMS =
      CharMatcher.inRange('\ufb00', '\ufdff')
          .or(CharMatcher.inRange('\ufe70', '\ufefc'))
          .or(CharMatcher.inRange('\uff10', '\uffdc'));

  private final boolean english;
  private final BitSet optionalMarks = new BitSet();
  private final LetterMap replacements;

  /** Takes the values of {@link LocaleRule#OPTIONAL_MARKS} and of {@link LocaleRule#REPLACE}. */
  PlainSpelling(boolean english, List<String> markRanges, List<String> replacementPairs) {
    this.english = english;
    for (String range : markRanges) {
      int dash = range.indexOf('-');
      optionalMarks.set(
          Integer.parseInt(dash < 0 ? range : range.substring(0, dash), 16),
          Integer.parseInt(range.substring(dash + 1), 16) + 1);
    }
    replacements = new LetterMap(replacementPairs);
  }

  String of(String word) {
    if (CharMatcher.ascii().matchesAllOf(word)) {
      return word;
    }
    StringBuilder plain = new StringBuilder(word.length());
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      if (!INVISIBLE.matches(c)) {
        plain.append(Letters.isApostrophe(c) ? '\'' : c);
      }
    }
    // Composing comes first, so that a mark which is part of a letter stays.
    return replacements.apply(withoutOptionalMarks(compose(plain.toString())));
  }

  private String compose(String word) {
    if (word.length() > MAX_COMPOSED) {
      return word;
    } else if (english) {
      return Normalizer.normalize(word, Normalizer.Form.NFC);
    }
    return Icu.compose(word);
  }

  /** Keeps ICU from being loaded until it is used. */
  private static final class Icu {
    static String compose(String word) {
      // A compatibility form that stands for several words, or a lone mark, would bring in a space.
      String letters =
          PRESENTATION_FORMS.matchesAnyOf(word)
              ? Normalizer2.getNFKCInstance().normalize(word)
              : word;
      return Normalizer2.getNFCInstance().normalize(letters.contains(" ") ? word : letters);
    }
  }

  private String withoutOptionalMarks(String word) {
    StringBuilder kept = new StringBuilder(word.length());
    for (int i = 0; i < word.length(); i++) {
      if (!optionalMarks.get(word.charAt(i))) {
        kept.append(word.charAt(i));
      }
    }
    return kept.isEmpty() || kept.length() == word.length() ? word : kept.toString();
  }
}
