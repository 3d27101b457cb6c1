package dev.keygram.formats.spi.model;

import java.util.Locale;

/**
 * The comment by which an ARPA file keeps its locale. It comes before the {@code \data\} line,
 * where other toolkits pass over it.
 */
public final class ArpaLocale {
  /** What comes before the BCP 47 tag. */
  public static final String PREFIX = "# keygram-locale: ";

  private ArpaLocale() {}

  /** Returns the comment with its line feed, or nothing for {@link Locale#ROOT}. */
  public static String line(Locale locale) {
    return locale.equals(Locale.ROOT) ? "" : PREFIX + locale.toLanguageTag() + "\n";
  }
}
