package dev.keygram.formats.internal.engine;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.Rounding;
import java.math.BigDecimal;
import java.util.EnumMap;
import java.util.Map;

/** Values for some {@link Setting}s. It is immutable, and refuses a bad value at once. */
public final class FormatOptions {
  public static final FormatOptions NONE = new FormatOptions(Map.of());

  /** Four bits, as in both papers, but eight for the unigrams, which every back-off ends in. */
  public static final FormatOptions QUANTIZED =
      NONE.with(Setting.BITS, 4).with(Setting.UNIGRAM_BITS, 8);

  private static final double MAX_RATE = 0.5;

  private final Map<Setting, Double> values;

  private FormatOptions(Map<Setting, Double> values) {
    this.values = values;
  }

  public FormatOptions with(Setting setting, double value) {
    switch (setting) {
      case BITS, UNIGRAM_BITS ->
          checkArgument(
              (value >= 1 && value <= 8) || value == 16,
              "--%s must be from 1 to 8, or 16, not %s",
              setting.key(),
              (int) value);
      case FALSE_POSITIVE_RATE ->
          checkArgument(
              value >= GolombMap.MIN_RATE && value <= MAX_RATE,
              "--%s must be from 1e-8 to %s, not %s",
              setting.key(),
              MAX_RATE,
              value);
      case FILTER_BITS ->
          checkArgument(
              value >= 0 && value <= 16,
              "--%s must be from 0 to 16, not %s",
              setting.key(),
              (int) value);
      case DROP_REDUNDANT ->
          checkArgument(value == 0 || value == 1, "--%s is on or off", setting.key());
    }
    Map<Setting, Double> changed = new EnumMap<>(Setting.class);
    changed.putAll(values);
    changed.put(setting, value);
    return new FormatOptions(changed);
  }

  /** Returns these options over a format's defaults. Refuses any that the format does not have. */
  public FormatOptions resolve(Format format) {
    FormatOptions resolved = format.defaults();
    for (Map.Entry<Setting, Double> given : values.entrySet()) {
      checkArgument(
          resolved.has(given.getKey()),
          "--%s does not apply to the format %s",
          given.getKey().key(),
          format.name());
      resolved = resolved.with(given.getKey(), given.getValue());
    }
    if (has(Setting.BITS) && !has(Setting.UNIGRAM_BITS) && bits() > resolved.unigramBits()) {
      resolved = resolved.with(Setting.UNIGRAM_BITS, bits());
    }
    format.check(resolved);
    return resolved;
  }

  public boolean has(Setting setting) {
    return values.containsKey(setting);
  }

  private double get(Setting setting) {
    return requireNonNull(values.get(setting), setting.key());
  }

  public int bits() {
    return (int) get(Setting.BITS);
  }

  public int unigramBits() {
    return (int) get(Setting.UNIGRAM_BITS);
  }

  public double falsePositiveRate() {
    return get(Setting.FALSE_POSITIVE_RATE);
  }

  public int filterBits() {
    return (int) get(Setting.FILTER_BITS);
  }

  /** Returns plain Lloyd–Max rounding at these options. */
  public Rounding rounding() {
    return new Rounding(
        unigramBits(),
        bits(),
        false,
        false,
        has(Setting.DROP_REDUNDANT) && get(Setting.DROP_REDUNDANT) != 0);
  }

  void record(ModelFile file) {
    values.forEach(
        (setting, value) ->
            file.setProperty(
                setting.key(), BigDecimal.valueOf(value).stripTrailingZeros().toPlainString()));
  }
}
