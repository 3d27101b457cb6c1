package dev.keygram.locales.spi;

import static com.google.common.base.Preconditions.checkArgument;

import com.ibm.icu.util.ULocale;
import java.util.IllformedLocaleException;
import java.util.Locale;

/** Reads and checks BCP 47 tags, such as {@code tr} or {@code pt-BR}. */
public final class LocaleTags {
  private LocaleTags() {}

  /**
   * Returns a tag's locale, without asking whether its language exists. It also takes "pt_BR".
   *
   * @throws IllegalArgumentException if the tag is malformed; the message names it
   */
  public static Locale parse(String tag) {
    try {
      checkArgument(
          !tag.isEmpty(), "the locale is empty; expected a BCP 47 tag such as fr or pt-BR");
      return new Locale.Builder().setLanguageTag(tag.replace('_', '-')).build();
    } catch (IllformedLocaleException e) {
      throw new IllegalArgumentException(unknown(tag), e);
    }
  }

  /**
   * Returns a locale with its language's usual code, such as "tr" for "tur". The root locale, which
   * is {@code und}, stands for none.
   *
   * @throws IllegalArgumentException if Unicode knows no such language; the message names it
   */
  public static Locale check(Locale locale) {
    if (locale.equals(Locale.ROOT) || locale.getLanguage().equals("en")) {
      return locale;
    }
    ULocale usual = ULocale.createCanonical(ULocale.forLocale(locale));
    ULocale language = new ULocale(usual.getLanguage());
    boolean known =
        !usual.getLanguage().isEmpty()
            && (!ULocale.addLikelySubtags(language).getScript().isEmpty()
                || !language.getDisplayLanguage(ULocale.ENGLISH).equals(usual.getLanguage()));
    checkArgument(known, unknown(locale.toLanguageTag()));
    return Locale.forLanguageTag(usual.toLanguageTag());
  }

  private static String unknown(String tag) {
    return "unknown locale \"" + tag + "\"; expected a BCP 47 tag such as fr or pt-BR";
  }
}
