package dev.keygram.locales.spi;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.ibm.icu.text.Normalizer2;
import java.util.HashMap;
import java.util.Map;

/**
 * Spells Hangul as the keys of a two-set keyboard, which has one key for a consonant whether it
 * starts a syllable or ends one. So every stage of typing "사과" is a start of it: "ㅅ", "사", "삭" and
 * "사고".
 */
final class Jamo {
  // The keys of Unicode's modern initials, vowels and finals, in its order.
  private static final String INITIALS = "ㄱ ㄲ ㄴ ㄷ ㄸ ㄹ ㅁ ㅂ ㅃ ㅅ ㅆ ㅇ ㅈ ㅉ ㅊ ㅋ ㅌ ㅍ ㅎ";
  private static final String VOWELS = "ㅏ ㅐ ㅑ ㅒ ㅓ ㅔ ㅕ ㅖ ㅗ ㅗㅏ ㅗㅐ ㅗㅣ ㅛ ㅜ ㅜㅓ ㅜㅔ ㅜㅣ ㅠ ㅡ ㅡㅣ ㅣ";
  private static final String FINALS =
      "ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅊ ㅋ ㅌ ㅍ ㅎ";

  /** The same for the letters that stand alone: the consonants, and then the vowels. */
  private static final String ALONE =
      "ㄱ ㄲ ㄱㅅ ㄴ ㄴㅈ ㄴㅎ ㄷ ㄸ ㄹ ㄹㄱ ㄹㅁ ㄹㅂ ㄹㅅ ㄹㅌ ㄹㅍ ㄹㅎ ㅁ ㅂ ㅃ ㅂㅅ ㅅ ㅆ ㅇ ㅈ ㅉ ㅊ ㅋ ㅌ ㅍ ㅎ " + VOWELS;

  private static final CharMatcher SYLLABLES = CharMatcher.inRange('가', '힣');
  private static final CharMatcher HANGUL =
      SYLLABLES.or(CharMatcher.inRange('\u1100', '\u11c2')).or(CharMatcher.inRange('ㄱ', 'ㅣ'));

  private static final Map<Character, String> KEYS = new HashMap<>();

  static {
    add('\u1100', INITIALS);
    add('\u1161', VOWELS);
    add('\u11a8', FINALS);
    add('ㄱ', ALONE);
  }

  private Jamo() {}

  private static void add(char first, String keys) {
    char letter = first;
    for (String typed : Splitter.on(' ').split(keys)) {
      KEYS.put(letter++, typed);
    }
  }

  /** Returns a word with keys in the place of its Hangul. */
  static String keys(String word) {
    if (HANGUL.matchesNoneOf(word)) {
      return word;
    }
    StringBuilder keys = new StringBuilder(3 * word.length());
    for (int i = 0; i < word.length(); i++) {
      char c = word.charAt(i);
      String letters =
          SYLLABLES.matches(c)
              ? Normalizer2.getNFDInstance().getDecomposition(c)
              : String.valueOf(c);
      for (int j = 0; j < letters.length(); j++) {
        keys.append(KEYS.getOrDefault(letters.charAt(j), letters.substring(j, j + 1)));
      }
    }
    return keys.toString();
  }
}
