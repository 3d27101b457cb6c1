package dev.keygram.formats.internal.quantize;

import dev.keygram.formats.model.Vocabulary;

/**
 * Stores a log10 probability as its distance from its backed-off estimate, after Whittaker and Raj
 * (2001). A sentinel is stored as it is. So is a value whose estimate means nothing: a sentinel, or
 * that of {@code <unk>}, which a reader may change.
 */
public final class Differences {
  private Differences() {}

  static float encode(int word, float estimate, float prob) {
    return Codebook.isSentinel(prob) ? prob : prob - base(word, estimate);
  }

  /** Returns the probability, which rounding may not push above 0. A blank stays NaN. */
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
