package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.spi.Setting;

/**
 * A compile-time option of a format. A format accepts the options that its {@link Format#defaults}
 * has, and the values that were used are recorded in the file's properties.
 */
public enum FormatOption {
  /** Bits in each quantized value above the unigrams. */
  BITS("bits", Setting.BITS),
  /** Bits in each quantized value of a unigram. */
  UNIGRAM_BITS("unigram-bits", Setting.UNIGRAM_BITS),
  /** The chance that looking up an absent n-gram finds something. */
  FALSE_POSITIVE_RATE("false-positive-rate", Setting.FALSE_POSITIVE_RATE),
  /** Bits per n-gram in a Bloom filter that rejects most absent n-grams early, or 0 for none. */
  FILTER_BITS("filter-bits", Setting.FILTER_BITS),
  /**
   * 1 to drop each n-gram whose quantized probability is what backing off gives, or 0 to keep it.
   */
  DROP_REDUNDANT("drop-redundant", Setting.DROP_REDUNDANT);

  private final String key;
  private final Setting setting;

  FormatOption(String key, Setting setting) {
    this.key = key;
    this.setting = setting;
  }

  /** Returns the setting that an error about it names. */
  Setting setting() {
    return setting;
  }

  /** Returns its name in a file's properties. */
  public String key() {
    return key;
  }
}
