package dev.keygram.formats.internal.backoff;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.Quantization;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;

/** Values for some {@link FormatOption}s. It is immutable, and refuses a bad value at once. */
public final class FormatOptions {
  public static final FormatOptions NONE = new FormatOptions(Map.of());

  /** Four bits, as in both papers, but eight for the unigrams, which every back-off ends in. */
  public static final FormatOptions QUANTIZED =
      NONE.with(FormatOption.BITS, 4).with(FormatOption.UNIGRAM_BITS, 8);

  private static final double MAX_RATE = 0.5;

  private final Map<FormatOption, Double> values;

  private FormatOptions(Map<FormatOption, Double> values) {
    this.values = values;
  }

  public FormatOptions with(FormatOption option, double value) {
    switch (option) {
      case BITS, UNIGRAM_BITS ->
          checkArgument(
              (value >= 1 && value <= 8) || value == 16,
              "--%s must be from 1 to 8, or 16, not %s",
              option.key(),
              (int) value);
      case FALSE_POSITIVE_RATE ->
          checkArgument(
              value >= GolombMap.MIN_RATE && value <= MAX_RATE,
              "--%s must be from 1e-8 to %s, not %s",
              option.key(),
              MAX_RATE,
              value);
      case FILTER_BITS ->
          checkArgument(
              value >= 0 && value <= 16,
              "--%s must be from 0 to 16, not %s",
              option.key(),
              (int) value);
      case DROP_REDUNDANT ->
          checkArgument(value == 0 || value == 1, "--%s is on or off", option.key());
    }
    Map<FormatOption, Double> changed = new EnumMap<>(FormatOption.class);
    changed.putAll(values);
    changed.put(option, value);
    return new FormatOptions(changed);
  }

  /** Returns these options over a format's defaults. Refuses any that the format does not have. */
  public FormatOptions resolve(Format format) {
    FormatOptions resolved = format.defaults();
    for (Map.Entry<FormatOption, Double> given : values.entrySet()) {
      checkArgument(
          resolved.has(given.getKey()),
          "--%s does not apply to the format %s",
          given.getKey().key(),
          format.name());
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

  /** Returns plain Lloyd–Max rounding at these options. */
  public Quantization quantization() {
    return new Quantization(
        unigramBits(),
        bits(),
        false,
        false,
        has(FormatOption.DROP_REDUNDANT) && get(FormatOption.DROP_REDUNDANT) != 0);
  }

  void record(ModelFile file) {
    values.forEach(
        (option, value) ->
            file.setProperty(
                option.key(), BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()));
  }
}
