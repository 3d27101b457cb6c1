package dev.keygram.formats.internal.quantize;

import dev.keygram.formats.model.Vocabulary;

/**
 * Converts a log10 probability to and from its difference from the backed-off estimate, after
 * Whittaker and Raj (2001). The estimate is what the word would score if the n-gram were absent.
 *
 * <p>A probability is stored unchanged in three cases: if it is a {@linkplain Codebook#isSentinel
 * sentinel}, if its estimate is a sentinel, or if the word is {@code <unk>}. The estimate for
 * {@code <unk>} is not fixed, because its unigram probability can be overridden when the model is
 * opened.
 */
public final class Differences {
  private Differences() {}

  static float encode(int word, float estimate, float prob) {
    return Codebook.isSentinel(prob) ? prob : prob - base(word, estimate);
  }

  /**
   * Returns the log10 probability for a stored value. It is capped at 0, because quantization error
   * could make it positive. NaN, which marks an entry without a probability, stays NaN.
   */
  public static float decode(int word, float estimate, float stored) {
    if (Codebook.isSentinel(stored)) {
      return stored;
    }
    float prob = base(word, estimate) + stored;
    return prob > 0 ? 0 : prob;
  }

  private static float base(int word, float estimate) {
    return word == Vocabulary.UNKNOWN || Codebook.isSentinel(estimate) ? 0 : estimate;
  }
}
