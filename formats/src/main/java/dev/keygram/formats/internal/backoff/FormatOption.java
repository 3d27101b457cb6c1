package dev.keygram.formats.internal.backoff;

/** Something about a format that its user can choose. */
public enum FormatOption {
  /** Bits in each quantized value above the unigrams. */
  BITS("bits"),
  /** Bits in each quantized value of a unigram. */
  UNIGRAM_BITS("unigram-bits"),
  /** The chance that looking up an absent n-gram finds something. */
  FALSE_POSITIVE_RATE("false-positive-rate"),
  /** Bits an n-gram for a Bloom filter that stands in front of the n-grams, or 0 for none. */
  FILTER_BITS("filter-bits"),
  /** 1 to drop the n-grams that backing off gives as well, and 0 to keep them. */
  DROP_REDUNDANT("drop-redundant");

  private final String key;

  FormatOption(String key) {
    this.key = key;
  }

  /** Returns its name in a file's properties and, after two dashes, on the command line. */
  public String key() {
    return key;
  }
}
