package dev.keygram.formats.spi.io;

import java.util.Locale;

/** Makes text safe for a terminal, where control characters could act as commands. */
public final class Printable {
  private static final int MAX_QUOTED = 60;

  private Printable() {}

  /** Spells out control characters, and those that reorder or break a line, as escapes. */
  public static String escape(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (isUnsafe(c)) {
        safe.append(String.format(Locale.ROOT, "\\u%04x", (int) c));
      } else {
        safe.append(c);
      }
    }
    return safe.toString();
  }

  private static boolean isUnsafe(char c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** Returns the start of a text, escaped and in quotes, for a message. */
  public static String quote(String text) {
    boolean cut = text.codePointCount(0, text.length()) > MAX_QUOTED;
    String shown = cut ? text.substring(0, text.offsetByCodePoints(0, MAX_QUOTED)) + "..." : text;
    return '"' + escape(shown.replace('\t', ' ')) + '"';
  }
}
