package dev.keygram.training;

/** How a model gives some probability to the n-grams that its text lacks. */
public enum Smoothing {
  /** Interpolated modified Kneser-Ney, as KenLM's {@code lmplz} estimates it. */
  KNESER_NEY,
  /**
   * Katz back-off with Good-Turing discounts, which starts out worse but suffers less from pruning.
   */
  KATZ
}
