package dev.keygram.locales.spi;

import com.google.common.base.Strings;
import com.ibm.icu.lang.UCharacter;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What holds for letters in any language. */
public final class Letters {
  // The letters that may have an accent lie between these. The last is a voiced katakana.
  public static final char FIRST_ACCENTED = '\u00c0';
  public static final char LAST_ACCENTED = '\u30fe';

  private static final Set<Character.UnicodeScript> ALPHABETS =
      EnumSet.of(Character.UnicodeScript.LATIN, Character.UnicodeScript.CYRILLIC);

  /** What Unicode adds to a plain letter's name for a stroke, a bar, a hook or the like. */
  private static final Pattern MODIFIER = Pattern.compile(" WITH .*| BAR$|BARRED |DOTLESS ");

  /**
   * By letter: its base letter, and then its marks. Two threads can only put the same in a place.
   */
  private static final class Decompositions {
    static final @Nullable String[] BY_LETTER = new String[LAST_ACCENTED + 1];
  }

  private Letters() {}

  /** Returns whether this is an apostrophe, or what some keyboards give for one. */
  public static boolean isApostrophe(int c) {
    return c == '\'' || c == 0x2019 || c == 0x2018 || c == 0x02bc || c == 0x00b4;
  }

  /** Returns whether this is an accent that Unicode could not compose with the letter before it. */
  public static boolean isCombiningAccent(char c) {
    return c >= 0x0300 && c <= 0x036f;
  }

  /**
   * Returns whether one letter is another without some or all of its marks, as "e" and "ê" are for
   * "ế", and "o" is for "ø".
   */
  public static boolean lacksAccent(char typed, char meant) {
    if (!hasAccent(meant) || typed == meant) {
      return false;
    }
    String whole = decomposed(meant);
    if (!hasAccent(typed)) {
      return whole.charAt(0) == typed;
    }
    String part = decomposed(typed);
    boolean isPart = part.charAt(0) == whole.charAt(0) && part.length() < whole.length();
    for (int i = 1; i < part.length() && isPart; i++) {
      isPart = whole.indexOf(part.charAt(i)) > 0;
    }
    return isPart;
  }

  /** Returns whether one word is another with some accents left off, and no other change. */
  public static boolean lacksOnlyAccents(String typed, String meant) {
    boolean alike = typed.length() == meant.length() && !typed.equals(meant);
    for (int at = 0; at < typed.length() && alike; at++) {
      alike =
          typed.charAt(at) == meant.charAt(at) || lacksAccent(typed.charAt(at), meant.charAt(at));
    }
    return alike;
  }

  /** Returns whether a letter has any mark, stroke or bar. */
  public static boolean hasAccent(char letter) {
    return letter >= FIRST_ACCENTED && letter <= LAST_ACCENTED && decomposed(letter).length() > 1;
  }

  private static String decomposed(char letter) {
    String known = Decompositions.BY_LETTER[letter];
    if (known == null) {
      known = decompose(letter);
      Decompositions.BY_LETTER[letter] = known;
    }
    return known;
  }

  /** A letter with a stroke gets its plain letter in front, and so stands as its own mark. */
  private static String decompose(char letter) {
    String parts = Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFD);
    if (parts.length() > 1 && Character.getType(parts.charAt(1)) != Character.NON_SPACING_MARK) {
      return String.valueOf(letter);
    }
    char base = parts.charAt(0);
    if (base < FIRST_ACCENTED || !ALPHABETS.contains(Character.UnicodeScript.of(base))) {
      return parts;
    }
    String name = Strings.nullToEmpty(UCharacter.getName(base));
    String plainName = MODIFIER.matcher(name).replaceAll("");
    int plain = plainName.equals(name) ? -1 : UCharacter.getCharFromName(plainName);
    return Character.isBmpCodePoint(plain) ? (char) plain + parts : parts;
  }
}
