package dev.keygram.formats.internal.backoff;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.Quantization;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;

/**
 * Values for some {@link FormatOption}s: either those that a caller chose, or a format's defaults.
 * {@link #resolve} combines the two into the full set that a format writes with. Reading an option
 * that has no value is an error. It is immutable.
 */
public final class FormatOptions {
  /** No values, which leaves every option at the format's default. */
  public static final FormatOptions NONE = new FormatOptions(Map.of());

  /**
   * The defaults of the quantized formats. Values get 4 bits, as in Whittaker and Raj (2001) and
   * Church, Hart and Gao (2007). Unigrams get 8, because their error enters every backed-off score.
   */
  public static final FormatOptions QUANTIZED =
      NONE.with(FormatOption.BITS, 4).with(FormatOption.UNIGRAM_BITS, 8);

  private static final double MAX_RATE = 0.5;

  private final Map<FormatOption, Double> values;

  private FormatOptions(Map<FormatOption, Double> values) {
    this.values = values;
  }

  /**
   * Returns a copy with one option set. Throws an {@link IllegalArgumentException} if no format
   * could take the value.
   */
  public FormatOptions with(FormatOption option, double value) {
    switch (option) {
      case BITS, UNIGRAM_BITS ->
          option
              .setting()
              .check(
                  (value >= 1 && value <= 8) || value == 16,
                  "must be from 1 to 8, or 16, not %s",
                  (int) value);
      case FALSE_POSITIVE_RATE ->
          option
              .setting()
              .check(
                  value >= GolombMap.MIN_RATE && value <= MAX_RATE,
                  "must be from 1e-8 to %s, not %s",
                  MAX_RATE,
                  value);
      case FILTER_BITS ->
          option
              .setting()
              .check(value >= 0 && value <= 16, "must be from 0 to 16, not %s", (int) value);
      case DROP_REDUNDANT -> option.setting().check(value == 0 || value == 1, "is on or off");
    }
    Map<FormatOption, Double> changed = new EnumMap<>(FormatOption.class);
    changed.putAll(values);
    changed.put(option, value);
    return new FormatOptions(changed);
  }

  /**
   * Returns a format's defaults, overridden by these values. Unless they are set, the unigram bits
   * rise to match the bits of the higher orders. Throws an {@link IllegalArgumentException} for an
   * option or a value that the format does not support.
   */
  public FormatOptions resolve(Format format) {
    FormatOptions resolved = format.defaults();
    for (Map.Entry<FormatOption, Double> given : values.entrySet()) {
      given
          .getKey()
          .setting()
          .check(resolved.has(given.getKey()), "does not apply to the format %s", format.name());
      resolved = resolved.with(given.getKey(), given.getValue());
    }
    if (has(FormatOption.BITS)
        && !has(FormatOption.UNIGRAM_BITS)
        && bits() > resolved.unigramBits()) {
      resolved = resolved.with(FormatOption.UNIGRAM_BITS, bits());
    }
    format.check(resolved);
    return resolved;
  }

  public boolean has(FormatOption option) {
    return values.containsKey(option);
  }

  private double get(FormatOption option) {
    return requireNonNull(values.get(option), option.key());
  }

  public int bits() {
    return (int) get(FormatOption.BITS);
  }

  public int unigramBits() {
    return (int) get(FormatOption.UNIGRAM_BITS);
  }

  public double falsePositiveRate() {
    return get(FormatOption.FALSE_POSITIVE_RATE);
  }

  public int filterBits() {
    return (int) get(FormatOption.FILTER_BITS);
  }

  /**
   * Returns the settings that quantize the values themselves, not their differences, to these
   * numbers of bits, with every n-gram weighted alike.
   */
  public Quantization quantization() {
    return new Quantization(
        unigramBits(),
        bits(),
        false,
        false,
        has(FormatOption.DROP_REDUNDANT) && get(FormatOption.DROP_REDUNDANT) != 0);
  }

  /** Writes each value as a property of the file. */
  void record(ModelFile file) {
    values.forEach(
        (option, value) ->
            file.setProperty(
                option.key(), BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()));
  }
}
