package dev.keygram.cli.internal.options;

import com.google.common.math.LongMath;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the option values that have a spelling of their own. */
public final class Converters {
  private static final Pattern AMOUNT =
      Pattern.compile("([0-9]{1,15}(?:\\.[0-9]{1,9})?) ?([A-Za-z]*)");

  private Converters() {}

  /** Returns a number times its unit, whose case does not matter. */
  private static long amount(String text, Map<String, Long> units, String example) {
    Matcher amount = AMOUNT.matcher(text.strip());
    Long unit = amount.matches() ? units.get(amount.group(2).toLowerCase(Locale.ROOT)) : null;
    BigDecimal value =
        unit == null ? null : new BigDecimal(amount.group(1)).multiply(BigDecimal.valueOf(unit));
    if (value == null || value.doubleValue() > 1e18) {
      throw new TypeConversionException("'" + text + "' is not " + example);
    }
    return value.longValue();
  }

  /** Reads bytes. */
  public static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      Map<String, Long> units = new HashMap<>(Map.of("", 1L, "b", 1L));
      for (int power = 1; power <= 3; power++) {
        String prefix = "kmg".substring(power - 1, power);
        units.put(prefix, LongMath.pow(1000, power));
        units.put(prefix + "b", LongMath.pow(1000, power));
        units.put(prefix + "ib", LongMath.pow(1024, power));
      }
      return amount(text, units, "a size such as 3MB or 500kB");
    }
  }

  /** Reads a length of time. */
  public static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      return Duration.ofMillis(
          amount(
              text,
              Map.of("ms", 1L, "s", 1000L, "", 1000L, "m", 60_000L, "h", 3_600_000L),
              "a time such as 500ms, 10s or 5m"));
    }
  }

  /** Reads a probability. */
  public static final class Rate implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      try {
        return text.startsWith("1/")
            ? 1 / Double.parseDouble(text.substring(2))
            : Double.parseDouble(text);
      } catch (NumberFormatException e) {
        throw new TypeConversionException("'" + text + "' is not a rate such as 0.001 or 1/1000");
      }
    }
  }
}
