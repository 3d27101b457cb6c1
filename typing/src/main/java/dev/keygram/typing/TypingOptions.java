package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * How to score.
 *
 * @param sentenceStart whether {@code <s>} comes first, if the model has it
 * @param sentenceEnd whether {@code </s>} comes last, if the model has it
 * @param normalize whether to fit tokens to the model's case and apostrophes, and to pass over
 *     punctuation that it lacks
 * @param flags whether to look for mistyped words
 * @param minConfidence the least confidence at which to flag one, from 0 to 1
 */
public record TypingOptions(
    boolean sentenceStart,
    boolean sentenceEnd,
    boolean normalize,
    boolean flags,
    double minConfidence) {
  /** The confidence at which to flag, unless the caller chooses another. */
  public static final double DEFAULT_MIN_CONFIDENCE = 0.8;

  /** One whole sentence, with its tokens as they are and no flags. */
  public static final TypingOptions SENTENCE =
      new TypingOptions(true, true, false, false, DEFAULT_MIN_CONFIDENCE);

  public TypingOptions {
    checkArgument(
        minConfidence >= 0 && minConfidence <= 1,
        "the minimum confidence must be from 0 to 1, not %s",
        minConfidence);
  }

  public TypingOptions withMarkers(boolean start, boolean end) {
    return new TypingOptions(start, end, normalize, flags, minConfidence);
  }

  public TypingOptions normalized() {
    return new TypingOptions(sentenceStart, sentenceEnd, true, flags, minConfidence);
  }

  public TypingOptions withFlags(double leastConfidence) {
    return new TypingOptions(sentenceStart, sentenceEnd, normalize, true, leastConfidence);
  }
}
