package dev.keygram.evaluation;

import static java.util.Objects.requireNonNullElse;

import dev.keygram.evaluation.SpellingScore.Kind;
import dev.keygram.evaluation.SpellingScore.Point;
import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.WordAlignment;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.Correction;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.spi.Words;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Works out a {@link SpellingScore}. */
final class SpellingMeasure {
  /** The precision at which recall is reported. */
  private static final double PRECISION = 0.8;

  private static final int CURVE_STEPS = 20;

  /**
   * One flag, beside the intended sentence.
   *
   * @param right whether its word is an error
   * @param fixed whether its first suggestion is the intended word
   */
  private record JudgedFlag(
      boolean realWord, float confidence, boolean right, boolean fixed, boolean inCleanLine) {}

  private final TextScorer scorer;
  private final List<Example> examples;

  /** For each line, the intended word of each error, by the place where the typed word starts. */
  private final List<Map<Integer, String>> errorsByLine = new ArrayList<>();

  private long words;
  private long cleanWords;
  private long realWordErrors;
  private long nonWordErrors;

  private SpellingMeasure(TextScorer scorer, List<Example> examples) throws InputException {
    this.scorer = scorer;
    this.examples = examples;
    for (Example example : examples) {
      List<WordAlignment.Pair> pairs = WordAlignment.align(example);
      List<WordAlignment.Pair> errors = pairs.stream().filter(WordAlignment.Pair::isError).toList();
      long unknown = errors.stream().filter(pair -> isUnknown(scorer, pair.typed())).count();
      errorsByLine.add(WordAlignment.errorsByStart(pairs));
      words += pairs.size();
      cleanWords += errors.isEmpty() ? pairs.size() : 0;
      nonWordErrors += unknown;
      realWordErrors += errors.size() - unknown;
    }
  }

  private static boolean isUnknown(TextScorer scorer, String word) {
    return scorer
        .scoreTokens(List.of(word), TypingOptions.SENTENCE.normalized())
        .positions()
        .get(0)
        .oov();
  }

  /** Takes the threshold to report, or null for the speller's own. */
  static SpellingScore measure(
      TextScorer scorer, List<Example> examples, @Nullable Double threshold) throws InputException {
    return new SpellingMeasure(scorer, examples).at(threshold);
  }

  private SpellingScore at(@Nullable Double threshold) {
    List<JudgedFlag> all = judge(check(TypingOptions.SENTENCE.withFlags(0)));
    long start = System.nanoTime();
    List<ScoredText> checked =
        check(
            threshold == null
                ? TypingOptions.SENTENCE.withFlags()
                : TypingOptions.SENTENCE.withFlags(threshold));
    double wordsPerSecond = 1e9 * (double) words / (double) (System.nanoTime() - start);
    List<JudgedFlag> raised = judge(checked);
    return new SpellingScore(
        words,
        cleanWords,
        summarize(
            true, all, raised, requireNonNullElse(threshold, TypingOptions.REAL_WORD_CONFIDENCE)),
        summarize(
            false, all, raised, requireNonNullElse(threshold, TypingOptions.NON_WORD_CONFIDENCE)),
        wordsPerSecond);
  }

  private List<ScoredText> check(TypingOptions options) {
    return examples.stream().map(example -> scorer.scoreText(example.typed(), options)).toList();
  }

  /** Returns the flags, surest first. */
  private List<JudgedFlag> judge(List<ScoredText> results) {
    List<JudgedFlag> flags = new ArrayList<>();
    for (int line = 0; line < results.size(); line++) {
      ScoredText result = results.get(line);
      Map<Integer, String> errors = errorsByLine.get(line);
      for (int i = 0; i < result.spans().size(); i++) {
        Correction flag = result.positions().get(i).correction();
        if (flag != null) {
          String meant = errors.get(result.spans().get(i).start());
          boolean fixed =
              !flag.suggestions().isEmpty() && Words.fold(flag.suggestions().get(0)).equals(meant);
          flags.add(
              new JudgedFlag(
                  flag.realWord(), flag.confidence(), meant != null, fixed, errors.isEmpty()));
        }
      }
    }
    flags.sort(Comparator.comparingDouble(JudgedFlag::confidence).reversed());
    return flags;
  }

  /**
   * Sums up one kind of word.
   *
   * @param all the flags at a confidence of 0
   * @param raised the flags at the threshold
   */
  private Kind summarize(
      boolean realWords, List<JudgedFlag> all, List<JudgedFlag> raised, double threshold) {
    long errors = realWords ? realWordErrors : nonWordErrors;
    List<JudgedFlag> flags = only(realWords, all);
    double right = 0;
    double rightAtPrecision = 0;
    for (int i = 0; i < flags.size(); i++) {
      right += flags.get(i).right() ? 1 : 0;
      rightAtPrecision = right / (i + 1) >= PRECISION ? right : rightAtPrecision;
    }
    return new Kind(
        errors,
        rightAtPrecision / errors,
        point(only(realWords, raised), threshold, errors),
        IntStream.range(0, CURVE_STEPS)
            .mapToObj(step -> point(flags, (double) step / CURVE_STEPS, errors))
            .toList());
  }

  private static List<JudgedFlag> only(boolean realWords, List<JudgedFlag> flags) {
    return flags.stream().filter(flag -> flag.realWord() == realWords).toList();
  }

  private Point point(List<JudgedFlag> flags, double least, long errors) {
    List<JudgedFlag> kept =
        flags.stream().takeWhile(flag -> flag.confidence() >= (float) least).toList();
    ToDoubleFunction<Predicate<JudgedFlag>> count =
        test -> (double) kept.stream().filter(test).count();
    return new Point(
        least,
        count.applyAsDouble(JudgedFlag::right) / kept.size(),
        count.applyAsDouble(JudgedFlag::right) / errors,
        count.applyAsDouble(JudgedFlag::fixed) / errors,
        1000 * count.applyAsDouble(JudgedFlag::inCleanLine) / cleanWords);
  }
}
