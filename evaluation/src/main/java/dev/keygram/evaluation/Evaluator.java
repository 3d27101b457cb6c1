package dev.keygram.evaluation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.evaluation.internal.testset.PinyinTypist;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.spi.PinyinSounds;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Measures a scorer on test sets, on the calling thread.
 *
 * <pre>{@code
 * TestSet typos = TestSet.readSpelling(InputSource.of(Path.of("typos.tsv")));
 * double recall = new Evaluator(scorer).spelling(typos).realWord().recallAtPrecision();
 * }</pre>
 *
 * <p>Each setter changes this evaluator and returns it. Once it is set up, threads may share it. A
 * measure throws {@link IllegalArgumentException} for a set of a kind that it can't use: {@link
 * #keyboard} takes only keyboard cases, and the others only sentences or phrases.
 */
public final class Evaluator {
  private final TextScorer scorer;
  private @Nullable Double minConfidence;
  private boolean keepApostrophes;
  private boolean keyByKey;
  private TypingOptions keyboardOptions = TypingOptions.SENTENCE;
  private boolean useTouches;
  private double abbreviated;
  private double confused;
  private TypingOptions conversionOptions = TypingOptions.SENTENCE;
  private List<String> fuzzyPairs = List.of();

  /** Measures this scorer. Call its {@link TextScorer#prepare} first if the times matter. */
  public Evaluator(TextScorer scorer) {
    this.scorer = scorer;
  }

  /**
   * Sets the confidence, from 0 to 1, for {@link SpellingScore.Kind#atThreshold}. By default it is
   * the speller's own for each kind of word.
   */
  @CanIgnoreReturnValue
  public Evaluator minConfidence(double least) {
    checkArgument(least >= 0 && least <= 1, "the least confidence must be from 0 to 1");
    minConfidence = least;
    return this;
  }

  /**
   * Says whether the apostrophes between a reading's syllables are typed. By default they are not.
   */
  @CanIgnoreReturnValue
  public Evaluator keepApostrophes(boolean keep) {
    keepApostrophes = keep;
    return this;
  }

  /**
   * Says whether a reading is also converted after each letter, as a keyboard does. That changes
   * only the latencies, which by default are those of whole readings.
   */
  @CanIgnoreReturnValue
  public Evaluator keyByKey(boolean everyKey) {
    keyByKey = everyKey;
    return this;
  }

  /**
   * Sets the share, from 0 to 1, of pinyin syllables that {@link #conversion} cuts to their first
   * letter. The default is 0. They are picked at random, and are the same in every run.
   */
  @CanIgnoreReturnValue
  public Evaluator abbreviate(double share) {
    checkArgument(
        share >= 0 && share <= 1, "the share of syllables to abbreviate must be from 0 to 1");
    abbreviated = share;
    return this;
  }

  /**
   * Has {@link #conversion} use some {@link TypingOptions#withFuzzyPairs fuzzy pairs}, and type as
   * a user who needs them.
   *
   * @param share the share, from 0 to 1, of the syllables that the pairs apply to which are typed
   *     with the other sound. They are picked at random, and are the same in every run
   */
  @CanIgnoreReturnValue
  public Evaluator fuzzyPairs(Collection<String> pairs, double share) {
    checkArgument(
        share >= 0 && share <= 1, "the share of syllables to confuse must be from 0 to 1");
    fuzzyPairs = List.copyOf(pairs);
    conversionOptions = TypingOptions.SENTENCE.withFuzzyPairs(pairs);
    confused = share;
    return this;
  }

  /**
   * Sets the options that {@link #keyboard} suggests with, such as the {@link
   * TypingOptions#withLayout layout} in whose units the touches are. The default is {@link
   * TypingOptions#SENTENCE}.
   */
  @CanIgnoreReturnValue
  public Evaluator keyboardOptions(TypingOptions options) {
    keyboardOptions = options;
    return this;
  }

  /** Says whether {@link #keyboard} passes on where keys were touched. By default it does not. */
  @CanIgnoreReturnValue
  public Evaluator useTouches(boolean use) {
    useTouches = use;
    return this;
  }

  /**
   * Types each of some {@link TestSet#readKeyboard keyboard cases} key by key, and compares what is
   * suggested, and what a space commits, with what was intended.
   *
   * @throws InputException if it is to {@link #useTouches use touches}, and no case has any
   */
  public KeyboardScore keyboard(TestSet cases) throws InputException {
    List<KeyboardCase> words = cases.keyboardCases();
    if (useTouches && words.stream().allMatch(word -> word.touches().isEmpty())) {
      throw new InputException(
          cases.name(), "there are no touches to use: column 5 is empty on every line");
    }
    return KeyboardMeasure.measure(
        (text, cursor, touches, count) ->
            scorer.suggest(text, cursor, touches, count, keyboardOptions),
        words,
        useTouches);
  }

  /**
   * Checks each typed sentence, and compares the flags with the intended one.
   *
   * @throws InputException if a line's two sentences differ in their number of words
   */
  public SpellingScore spelling(TestSet sentences) throws InputException {
    return SpellingMeasure.measure(scorer, sentences.examples(), minConfidence);
  }

  /**
   * Types a text word by word, and counts the keys that predictions would save.
   *
   * @throws InputException if the text has no words
   */
  public PredictionScore prediction(TestSet text) throws InputException {
    return PredictionScore.measure(scorer, text.examples());
  }

  /**
   * Converts each reading, and compares the best result with the intended text.
   *
   * @throws IllegalArgumentException if the scorer has no {@link TextScorer#withLexicon lexicon},
   *     or if syllables are to be abbreviated or confused and the readings have none
   */
  public ConversionScore conversion(TestSet phrases) {
    checkArgument(scorer.hasLexicon(), "measuring conversion needs a scorer with a lexicon");
    checkArgument(
        abbreviated + confused == 0
            || phrases.examples().stream().anyMatch(PinyinTypist::canRetype),
        "%s has no syllables to abbreviate or confuse: its readings must be pinyin in lower case,"
            + " without tones, and with apostrophes between the syllables",
        phrases.name());
    PinyinTypist typist = new PinyinTypist(new PinyinSounds(fuzzyPairs), confused, abbreviated);
    return ConversionScore.measure(
        scorer, conversionOptions, phrases.examples(), typist, keepApostrophes, keyByKey);
  }
}
