package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.typing.internal.spell.FlagConfidence;
import dev.keygram.typing.internal.spell.Flagger;
import dev.keygram.typing.internal.spell.UserWords;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * How to score and flag. It is immutable: start from {@link #SENTENCE}, and each {@code with} gives
 * a copy.
 */
public final class TypingOptions {
  /** The confidence at which to flag a word that the model knows, unless the caller chooses. */
  public static final double REAL_WORD_CONFIDENCE = FlagConfidence.REAL_WORD_THRESHOLD;

  /** The same for a word that it lacks. It is lower, because an underline there is no surprise. */
  public static final double NON_WORD_CONFIDENCE = FlagConfidence.NON_WORD_THRESHOLD;

  /** One whole sentence, with its tokens as they are and no flags. */
  public static final TypingOptions SENTENCE =
      new TypingOptions(true, true, false, null, UserWords.NONE);

  final boolean sentenceStart;
  final boolean sentenceEnd;
  final boolean normalize;

  /** Null for no flags. */
  final Flagger.@Nullable Thresholds thresholds;

  final UserWords user;

  private TypingOptions(
      boolean sentenceStart,
      boolean sentenceEnd,
      boolean normalize,
      Flagger.@Nullable Thresholds thresholds,
      UserWords user) {
    this.sentenceStart = sentenceStart;
    this.sentenceEnd = sentenceEnd;
    this.normalize = normalize;
    this.thresholds = thresholds;
    this.user = user;
  }

  /** Says whether {@code <s>} comes first and {@code </s>} last, in a model that has them. */
  public TypingOptions withMarkers(boolean start, boolean end) {
    return new TypingOptions(start, end, normalize, thresholds, user);
  }

  /** Fits tokens to the model's case and apostrophes, and passes over punctuation that it lacks. */
  public TypingOptions normalized() {
    return new TypingOptions(sentenceStart, sentenceEnd, true, thresholds, user);
  }

  /**
   * Flags the words that look mistyped, at {@link #REAL_WORD_CONFIDENCE} and {@link
   * #NON_WORD_CONFIDENCE}.
   */
  public TypingOptions withFlags() {
    return new TypingOptions(
        sentenceStart,
        sentenceEnd,
        normalize,
        new Flagger.Thresholds((float) REAL_WORD_CONFIDENCE, (float) NON_WORD_CONFIDENCE),
        user);
  }

  /** Flags the words that look mistyped with at least this confidence, from 0 to 1. */
  public TypingOptions withFlags(double leastConfidence) {
    checkArgument(
        leastConfidence >= 0 && leastConfidence <= 1,
        "the minimum confidence must be from 0 to 1, not %s",
        leastConfidence);
    // Confidences are floats, and one that a caller hands back must still pass.
    return new TypingOptions(
        sentenceStart,
        sentenceEnd,
        normalize,
        new Flagger.Thresholds((float) leastConfidence, (float) leastConfidence),
        user);
  }

  /** Never flags these words, in any case, and suggests them for non-words. */
  public TypingOptions withUserWords(Collection<String> words) {
    return new TypingOptions(
        sentenceStart,
        sentenceEnd,
        normalize,
        thresholds,
        new UserWords(words, user.confusionSets()));
  }

  /** Takes the words of each set as easily typed for each other, however they are spelled. */
  public TypingOptions withConfusionSets(Collection<? extends Collection<String>> sets) {
    return new TypingOptions(
        sentenceStart, sentenceEnd, normalize, thresholds, new UserWords(user.words(), sets));
  }
}
