package dev.keygram.formats.internal.arpa;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.math.BigDecimal;
import java.util.regex.Pattern;

/** Reads and writes log10 values, the same way in every locale. */
final class Decimals {
  private static final int MAX_FAST_DIGITS = 15;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?([0-9]++\\.?[0-9]*+|\\.[0-9]++)([eE][-+]?[0-9]++)?");
  private static final Pattern MINUS_INFINITY =
      Pattern.compile("-(inf|infinity|1\\.#inf0*)", Pattern.CASE_INSENSITIVE);

  private Decimals() {}

  /**
   * Returns the number in {@code bytes[from, to)}, or NaN unless it is finite or minus infinity.
   */
  static float parse(byte[] bytes, int from, int to) {
    boolean negative = bytes[from] == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    int at = negative ? from + 1 : from;
    for (; at < to && count < MAX_FAST_DIGITS; at++) {
      int digit = bytes[at] - '0';
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
        count++;
      } else if (bytes[at] == '.' && point < 0) {
        point = count;
      } else {
        break;
      }
    }
    if (at < to || count == 0) {
      return parseAnyForm(new String(bytes, from, to - from, ISO_8859_1));
    }
    double value = digits / POWERS_OF_TEN[point < 0 ? 0 : count - point];
    return (float) (negative ? -value : value);
  }

  private static float parseAnyForm(String text) {
    if (DECIMAL.matcher(text).matches()) {
      float value = Float.parseFloat(text);
      return value == Float.POSITIVE_INFINITY ? Float.NaN : value;
    }
    return MINUS_INFINITY.matcher(text).matches() ? Float.NEGATIVE_INFINITY : Float.NaN;
  }

  /** Returns the shortest text without an exponent that reads back as the same float. */
  static String format(float value) {
    if (value == Float.NEGATIVE_INFINITY) {
      return "-inf";
    }
    String text = Float.toString(value);
    return text.indexOf('E') < 0 ? text : new BigDecimal(text).toPlainString();
  }
}
