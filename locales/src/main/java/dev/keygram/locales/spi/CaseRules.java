package dev.keygram.locales.spi;

import com.ibm.icu.text.CaseMap;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One locale's capitals and small letters. It is immutable. */
final class CaseRules {
  private static final Locale TURKISH = Locale.forLanguageTag("tr");

  /** Keeps ICU from being loaded until it is used. */
  private static final class Icu {
    static final CaseMap.Title TITLE =
        CaseMap.toTitle().wholeString().noLowercase().noBreakAdjustment();
  }

  /** The locale whose rules ICU applies, or null for English, which needs only the JDK's. */
  private final @Nullable Locale locale;

  CaseRules(Locale locale, boolean english, boolean dotlessI) {
    // ICU knows of the dotless i in Turkish and Azerbaijani alone.
    this.locale = english ? null : dotlessI ? TURKISH : locale;
  }

  String lower(String word) {
    return locale == null ? word.toLowerCase(Locale.ROOT) : CaseMap.toLower().apply(locale, word);
  }

  String upper(String word) {
    return locale == null ? word.toUpperCase(Locale.ROOT) : CaseMap.toUpper().apply(locale, word);
  }

  String capitalize(String word) {
    if (word.isEmpty()) {
      return word;
    } else if (locale != null) {
      return Icu.TITLE.apply(locale, null, word);
    }
    int first = word.codePointAt(0);
    return Character.toString(Character.toTitleCase(first))
        + word.substring(Character.charCount(first));
  }
}
