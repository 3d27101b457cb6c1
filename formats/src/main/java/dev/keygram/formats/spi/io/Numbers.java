package dev.keygram.formats.spi.io;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Writes numbers for people, the same way in every locale. */
public final class Numbers {
  private Numbers() {}

  public static String count(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  public static String counts(List<Long> values) {
    return values.stream().map(Numbers::count).collect(Collectors.joining(" + "));
  }

  /** Returns a size in decimal units: 1 MB is 1,000,000 bytes. */
  public static String bytes(long value) {
    if (value < 1000) {
      return value + " B";
    } else if (value < 1_000_000) {
      return fixed(value / 1e3, 1) + " kB";
    }
    return value < 1_000_000_000 ? fixed(value / 1e6, 2) + " MB" : fixed(value / 1e9, 2) + " GB";
  }

  /** Rounds to some decimals, many times faster than {@link String#format}. */
  public static String fixed(double value, int decimals) {
    if (Double.isNaN(value)) {
      return "-";
    } else if (Double.isInfinite(value)) {
      return value < 0 ? "-inf" : "inf";
    }
    double scaled = value * Math.pow(10, decimals);
    return Math.abs(scaled) < 1e15
        ? BigDecimal.valueOf(Math.round(scaled), decimals).toPlainString()
        : String.format(Locale.ROOT, "%.3e", value);
  }

  public static String percent(double share) {
    return Double.isNaN(share) ? "-" : fixed(100 * share, 1) + "%";
  }

  public static String secondsSince(long startNanos) {
    return fixed((System.nanoTime() - startNanos) / 1e9, 1) + " s";
  }
}
