package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.history.TypingHistory;
import dev.keygram.typing.internal.channel.KeyGeometry;
import dev.keygram.typing.internal.channel.SlipCosts;
import dev.keygram.typing.internal.reading.FuzzyPairs;
import dev.keygram.typing.internal.spell.FlagConfidence;
import dev.keygram.typing.internal.spell.Flagger;
import dev.keygram.typing.internal.spell.UserWords;
import dev.keygram.typing.internal.suggest.PersonalWords;
import dev.keygram.typing.internal.suggest.Typist;
import dev.keygram.typing.keyboard.Layout;
import java.util.Collection;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to score, flag, suggest and convert. It is immutable: start from {@link #SENTENCE}, and each
 * {@code with} gives a copy.
 */
public final class TypingOptions {
  /** The confidence at which to flag a word that the model knows, unless the caller chooses. */
  public static final double REAL_WORD_CONFIDENCE = FlagConfidence.REAL_WORD_THRESHOLD;

  /** The same for a word that it lacks. It is lower, because an underline there is no surprise. */
  public static final double NON_WORD_CONFIDENCE = FlagConfidence.NON_WORD_THRESHOLD;

  /** One whole sentence, with its tokens as they are and no flags. */
  public static final TypingOptions SENTENCE = new TypingOptions(new Draft());

  final boolean sentenceStart;
  final boolean sentenceEnd;
  final boolean normalize;

  /** Null for no flags. */
  final Flagger.@Nullable Thresholds thresholds;

  final UserWords user;
  final boolean offerBlocked;
  final FuzzyPairs fuzzy;

  private final @Nullable Layout layout;
  private final double touchSpread;
  private final @Nullable TypingHistory history;

  /** All of these options that suggestions depend on. */
  final Typist typist;

  /** The values of a copy, while they can still be changed. */
  private static final class Draft {
    boolean sentenceStart = true;
    boolean sentenceEnd = true;
    boolean normalize;
    Flagger.@Nullable Thresholds thresholds;
    UserWords user = UserWords.NONE;
    boolean offerBlocked;
    FuzzyPairs fuzzy = FuzzyPairs.NONE;
    @Nullable Layout layout;
    double touchSpread;
    @Nullable TypingHistory history;
  }

  private TypingOptions(Draft draft) {
    sentenceStart = draft.sentenceStart;
    sentenceEnd = draft.sentenceEnd;
    normalize = draft.normalize;
    thresholds = draft.thresholds;
    user = draft.user;
    offerBlocked = draft.offerBlocked;
    fuzzy = draft.fuzzy;
    layout = draft.layout;
    touchSpread = draft.touchSpread;
    history = draft.history;
    typist =
        new Typist(
            sentenceStart,
            layout == null ? null : KeyGeometry.of(layout),
            touchSpread,
            new PersonalWords(user.words(), history));
  }

  private TypingOptions with(Consumer<Draft> change) {
    Draft draft = new Draft();
    draft.sentenceStart = sentenceStart;
    draft.sentenceEnd = sentenceEnd;
    draft.normalize = normalize;
    draft.thresholds = thresholds;
    draft.user = user;
    draft.offerBlocked = offerBlocked;
    draft.fuzzy = fuzzy;
    draft.layout = layout;
    draft.touchSpread = touchSpread;
    draft.history = history;
    change.accept(draft);
    return new TypingOptions(draft);
  }

  /** Says whether {@code <s>} comes first and {@code </s>} last, in a model that has them. */
  public TypingOptions withMarkers(boolean start, boolean end) {
    return with(
        draft -> {
          draft.sentenceStart = start;
          draft.sentenceEnd = end;
        });
  }

  /** Fits tokens to the model's case and apostrophes, and passes over punctuation that it lacks. */
  public TypingOptions normalized() {
    return with(draft -> draft.normalize = true);
  }

  /**
   * Flags the words that look mistyped, at {@link #REAL_WORD_CONFIDENCE} and {@link
   * #NON_WORD_CONFIDENCE}.
   */
  public TypingOptions withFlags() {
    return withThresholds(REAL_WORD_CONFIDENCE, NON_WORD_CONFIDENCE);
  }

  /** Flags the words that look mistyped with at least this confidence, from 0 to 1. */
  public TypingOptions withFlags(double leastConfidence) {
    checkArgument(
        leastConfidence >= 0 && leastConfidence <= 1,
        "the minimum confidence must be from 0 to 1, not %s",
        leastConfidence);
    return withThresholds(leastConfidence, leastConfidence);
  }

  private TypingOptions withThresholds(double realWord, double nonWord) {
    // Confidences are floats, and one that a caller hands back must still pass.
    return with(
        draft -> draft.thresholds = new Flagger.Thresholds((float) realWord, (float) nonWord));
  }

  /** Never flags or corrects these words, in any case, and suggests them. */
  public TypingOptions withUserWords(Collection<String> words) {
    return with(draft -> draft.user = new UserWords(words, user.confusionSets()));
  }

  /** Takes the words of each set as easily typed for each other, however they are spelled. */
  public TypingOptions withConfusionSets(Collection<? extends Collection<String>> sets) {
    return with(draft -> draft.user = new UserWords(user.words(), sets));
  }

  /** Treats the scorer's {@link TextScorer#withBlockedWords blocked words} like any others. */
  public TypingOptions offeringBlockedWords() {
    return with(draft -> draft.offerBlocked = true);
  }

  /**
   * Lets either sound of each pair stand for the other when pinyin is {@link Cursor#convert
   * converted}, at a cost, so that exact readings are preferred. A lexicon that is not of pinyin
   * pays them no heed.
   *
   * @param pairs each has two initials ("z=zh"), two finals ("in=ing") or two syllables ("hui=fei")
   * @throws IllegalArgumentException if one has not, or a sound is in more than four pairs
   */
  public TypingOptions withFuzzyPairs(Collection<String> pairs) {
    return with(draft -> draft.fuzzy = FuzzyPairs.parse(pairs));
  }

  /**
   * Suggests for this keyboard, in whose units touches are given. The default is QWERTY, or the
   * keys of the scorer's language file.
   */
  public TypingOptions withLayout(Layout keyboard) {
    return with(draft -> draft.layout = keyboard);
  }

  /**
   * Sets the standard deviation of this user's touches about a key's centre, in key sizes, from
   * 0.05 to 2. The default is that of the scorer's language file.
   */
  public TypingOptions withTouchSpread(double keySizes) {
    checkArgument(
        keySizes >= SlipCosts.MIN_TOUCH_SPREAD && keySizes <= SlipCosts.MAX_TOUCH_SPREAD,
        "the touch spread must be from 0.05 to 2 key sizes, not %s",
        keySizes);
    return with(draft -> draft.touchSpread = keySizes);
  }

  /**
   * Suggests by what this user has typed before. Each call reads the history as it then stands, and
   * never changes it. It does not affect scores or flags. Keep the options that this returns, since
   * they hold an index of it.
   */
  public TypingOptions withHistory(TypingHistory typed) {
    return with(draft -> draft.history = typed);
  }
}
