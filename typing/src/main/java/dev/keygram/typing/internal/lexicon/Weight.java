package dev.keygram.typing.internal.lexicon;

import com.google.common.base.CharMatcher;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Ints;
import dev.keygram.formats.spi.io.Printable;
import java.text.Normalizer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A weight as a file writes it: a number or a percentage, with a decimal point or comma, and
 * perhaps with its thousands grouped.
 *
 * @param value the number, with a lone point or comma taken as the decimal mark
 * @param mark the point or comma that it has as a decimal mark, or that its grouping implies, or 0
 * @param mayBeThousands whether that mark could also group thousands, as in 1,234
 */
record Weight(double value, boolean percentage, char mark, boolean mayBeThousands) {
  /** Stands for an entry that has no weight. */
  static final Weight NONE = new Weight(Double.NaN, false, '\0', false);

  private static final Pattern GROUPED =
      Pattern.compile(
          "([1-9][0-9]{0,2}([.,' \u2019])[0-9]{3}(?:\\2[0-9]{3}){0,5})(?:([.,])([0-9]+))?");

  /** Returns the weight in a text, {@link #NONE} if it is empty, or null if it is no number. */
  static @Nullable Weight parse(String written) {
    if (written.isEmpty()) {
      return NONE;
    }
    // This turns full-width digits and no-break spaces into ASCII.
    String text =
        CharMatcher.ascii().matchesAllOf(written)
            ? written
            : Normalizer.normalize(written, Normalizer.Form.NFKC).replace('\u2212', '-');
    if (text.endsWith("%")) {
      Weight share = decimal(text.substring(0, text.length() - 1).strip(), false);
      return share == null || share.value < 0
          ? null
          : new Weight(share.value, true, share.mark, false);
    }
    Matcher grouped = text.length() > 4 && text.charAt(0) != '-' ? GROUPED.matcher(text) : null;
    return grouped != null && grouped.matches() ? grouped(grouped) : decimal(text, false);
  }

  private static @Nullable Weight grouped(Matcher number) {
    char separator = number.group(2).charAt(0);
    String fraction = number.group(4);
    char implied = separator == ',' ? '.' : separator == '.' ? ',' : '\0';
    if (fraction == null
        && implied != 0
        && CharMatcher.is(separator).countIn(number.group()) == 1) {
      return decimal(number.group(), true);
    }
    char mark = fraction == null ? implied : number.group(3).charAt(0);
    String digits = CharMatcher.is(separator).removeFrom(number.group(1));
    return mark == separator
        ? null
        : new Weight(
            Double.parseDouble(fraction == null ? digits : digits + "." + fraction),
            false,
            mark,
            false);
  }

  private static @Nullable Weight decimal(String text, boolean mayBeThousands) {
    Integer whole = Ints.tryParse(text);
    if (whole != null) {
      return new Weight(whole, false, '\0', false);
    }
    Double value = Doubles.tryParse(text.replace(',', '.'));
    if (value == null || !Float.isFinite(value.floatValue())) {
      return null;
    }
    char mark = text.indexOf(',') >= 0 ? ',' : text.indexOf('.') >= 0 ? '.' : '\0';
    return new Weight(value, false, mark, mayBeThousands);
  }

  /** Says what is wrong with a weight that does not {@link #parse}. */
  static String problem(String written) {
    return "expected a log10 weight such as -0.5, a count or a percentage, but found "
        + Printable.quote(written);
  }

  boolean isMissing() {
    return Double.isNaN(value);
  }

  /** Returns whether it is a count or a logarithm. */
  boolean isNumber() {
    return !isMissing() && !percentage;
  }

  boolean isWhole() {
    return value == Math.rint(value);
  }

  /** Returns its other meaning, if it {@link #mayBeThousands}. */
  Weight asThousands() {
    return new Weight(Math.rint(value * 1000), false, '\0', false);
  }
}
