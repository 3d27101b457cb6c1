package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.typing.internal.spell.UserWords;
import java.util.Collection;

/**
 * How to score and flag. It is immutable: start from {@link #SENTENCE}, and each {@code with} gives
 * a copy.
 */
public final class TypingOptions {
  /** The confidence at which to flag, unless the caller chooses another. */
  public static final double DEFAULT_MIN_CONFIDENCE = 0.6;

  /** One whole sentence, with its tokens as they are and no flags. */
  public static final TypingOptions SENTENCE =
      new TypingOptions(true, true, false, Double.NaN, UserWords.NONE);

  final boolean sentenceStart;
  final boolean sentenceEnd;
  final boolean normalize;

  /** NaN for no flags. */
  final double minConfidence;

  final UserWords user;

  private TypingOptions(
      boolean sentenceStart,
      boolean sentenceEnd,
      boolean normalize,
      double minConfidence,
      UserWords user) {
    this.sentenceStart = sentenceStart;
    this.sentenceEnd = sentenceEnd;
    this.normalize = normalize;
    this.minConfidence = minConfidence;
    this.user = user;
  }

  /** Says whether {@code <s>} comes first and {@code </s>} last, in a model that has them. */
  public TypingOptions withMarkers(boolean start, boolean end) {
    return new TypingOptions(start, end, normalize, minConfidence, user);
  }

  /** Fits tokens to the model's case and apostrophes, and passes over punctuation that it lacks. */
  public TypingOptions normalized() {
    return new TypingOptions(sentenceStart, sentenceEnd, true, minConfidence, user);
  }

  /** Flags the words that look mistyped with at least this confidence, from 0 to 1. */
  public TypingOptions withFlags(double leastConfidence) {
    checkArgument(
        leastConfidence >= 0 && leastConfidence <= 1,
        "the minimum confidence must be from 0 to 1, not %s",
        leastConfidence);
    // Confidences are floats, and one that a caller hands back must still pass.
    return new TypingOptions(sentenceStart, sentenceEnd, normalize, (float) leastConfidence, user);
  }

  /** Never flags these words, in any case, and suggests them for non-words. */
  public TypingOptions withUserWords(Collection<String> words) {
    return new TypingOptions(
        sentenceStart,
        sentenceEnd,
        normalize,
        minConfidence,
        new UserWords(words, user.confusionSets()));
  }

  /** Takes the words of each set as easily typed for each other, however they are spelled. */
  public TypingOptions withConfusionSets(Collection<? extends Collection<String>> sets) {
    return new TypingOptions(
        sentenceStart, sentenceEnd, normalize, minConfidence, new UserWords(user.words(), sets));
  }

  boolean flags() {
    return !Double.isNaN(minConfidence);
  }
}
