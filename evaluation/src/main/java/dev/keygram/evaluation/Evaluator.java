package dev.keygram.evaluation;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.TextScorer;
import org.jspecify.annotations.Nullable;

/**
 * Measures a scorer on test sets, on the calling thread.
 *
 * <pre>{@code
 * TestSet typos = TestSet.readSpelling(InputSource.of(Path.of("typos.tsv")));
 * double recall = new Evaluator(scorer).spelling(typos).realWord().recallAtPrecision();
 * }</pre>
 *
 * <p>Each setter changes this evaluator and returns it. Once it is set up, threads may share it.
 */
public final class Evaluator {
  private final TextScorer scorer;
  private @Nullable Double minConfidence;
  private boolean keepApostrophes;
  private boolean keyByKey;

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
   * @throws IllegalArgumentException if the scorer has no {@link TextScorer#withLexicon lexicon}
   */
  public ConversionScore conversion(TestSet phrases) {
    checkArgument(scorer.hasLexicon(), "measuring conversion needs a scorer with a lexicon");
    return ConversionScore.measure(scorer, phrases.examples(), keepApostrophes, keyByKey);
  }
}
