package dev.keygram.typing.internal.reading;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ImmutableMap;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Drops pinyin's tones, whether they are written as marks or as digits. */
final class Tones {
  /** Macron, acute, caron and grave, and the breve that is often typed for the caron. */
  private static final CharMatcher MARKS = CharMatcher.anyOf("\u0304\u0301\u030c\u0300\u0306");

  /** What may bear a mark, decomposed, and the key that it is typed with. */
  private static final ImmutableMap<String, Character> BEARERS =
      ImmutableMap.of(
          "a", 'a', "e", 'e', "i", 'i', "o", 'o', "u", 'u', "v", 'v', "m", 'm', "n", 'n', "u\u0308",
          'v', "e\u0302", 'e');

  private Tones() {}

  /**
   * Returns letters without their tones. A digit from 1 to 5 is a tone if a whole syllable ends
   * right before it. The exception is the start of a number, as in "zai2024nian", in a reading that
   * has had no tone so far.
   */
  static List<Letter> drop(List<Letter> letters, Predicate<String> isSyllable) {
    List<Letter> plain = new ArrayList<>(letters.size());
    boolean typesTones = false;
    for (int i = 0; i < letters.size(); i++) {
      Letter letter = letters.get(i);
      boolean mark = isMark(letter) && endsWith(plain, BEARERS::containsKey);
      boolean digit =
          letter.code() >= '1'
              && letter.code() <= '5'
              && (typesTones || !startsNumber(letters, i))
              && endsWith(plain, isSyllable);
      if (mark || digit) {
        Letter bearer = plain.remove(plain.size() - 1);
        plain.add(
            new Letter(
                bearer.code(),
                bearer.typed() + letter.typed(),
                letter.end(),
                bearer.hasTone() || mark,
                digit || letter.endsSyllable()));
      } else {
        plain.add(withoutMark(letter));
      }
      typesTones |= digit;
    }
    return plain;
  }

  private static boolean isMark(Letter letter) {
    return Character.isBmpCodePoint(letter.code()) && MARKS.matches((char) letter.code());
  }

  private static boolean startsNumber(List<Letter> letters, int at) {
    return !letters.get(at).endsSyllable()
        && at + 1 < letters.size()
        && Character.isDigit(letters.get(at + 1).code());
  }

  /** Returns whether the last few letters, with no break among or after them, pass a test. */
  private static boolean endsWith(List<Letter> letters, Predicate<String> test) {
    int size = letters.size();
    for (int from = size - 1;
        from >= Math.max(0, size - Pinyin.MAX_LENGTH) && !letters.get(from).endsSyllable();
        from--) {
      if (test.test(ReadingLetters.spelling(letters.subList(from, size)))) {
        return true;
      }
    }
    return false;
  }

  private static Letter withoutMark(Letter letter) {
    if (letter.code() < 0x80) {
      return letter;
    }
    String parts = Normalizer.normalize(Character.toString(letter.code()), Normalizer.Form.NFD);
    Character key = BEARERS.get(MARKS.removeFrom(parts));
    return key == null
        ? letter
        : new Letter(
            key, letter.typed(), letter.end(), MARKS.matchesAnyOf(parts), letter.endsSyllable());
  }
}
