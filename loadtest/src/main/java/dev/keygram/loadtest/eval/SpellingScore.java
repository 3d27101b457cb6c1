package dev.keygram.loadtest.eval;
import org.jspecify.annotations.Nullable;
import static java.util.Objects.requireNonNullElse;

import dev.keygram.formats.model.InputException;
import dev.keygram.typing.Correction;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.internal.text.Conventions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * How well flags match the errors in a file. A flag is right if it is on a word that differs from
 * the intended one.
 *
 * @param words the words in the file
 * @param cleanWords those in its lines without an error
 * @param realWord the results for the words that the model knows
 * @param nonWord the results for the others
 * @param wordsPerSecond the speed of checking at the threshold, on one thread
 */
public record SpellingScore(
    long words, long cleanWords, Kind realWord, Kind nonWord, double wordsPerSecond) {
  /** The precision at which recall is reported. */
  public static final double PRECISION = 0.8;

  private static final int CURVE_STEPS = 20;

  /**
   * The flags with at least some confidence.
   *
   * @param precision the share of them that are right, or NaN if there are none
   * @param recall the share of the errors that they find
   * @param fixed the share of the errors whose first suggestion is the intended word
   * @param falseFlagsPerThousand the flags in 1,000 words of clean lines
   */
  public record Point(
      double minConfidence,
      double precision,
      double recall,
      double fixed,
      double falseFlagsPerThousand) {}

  /**
   * The results for one kind of word.
   *
   * @param recallAtPrecision the recall of the longest run of the surest flags that reaches {@link
   *     #PRECISION}
   * @param curve from a confidence of 0 up
   */
  public record Kind(long errors, double recallAtPrecision, Point atThreshold, List<Point> curve) {}

  private record Judged(float confidence, boolean right, boolean fixed, boolean inCleanLine) {}

  /** Takes the threshold to report, or null for the defaults. */
public static SpellingScore measure(TextScorer scorer, List<Example> examples, @Nullable Double threshold)
      throws InputException {
    long words = 0;
    long cleanWords = 0;
    long[] errors = new long[2];
    List<List<Judged>> flags = List.of(new ArrayList<>(), new ArrayList<>());
    for (Example example : examples) {
      List<Typos.Pair> pairs = Typos.align(example);
      boolean clean = pairs.stream().noneMatch(Typos.Pair::isError);
      words += pairs.size();
      cleanWords += clean ? pairs.size() : 0;
      for (Typos.Pair pair : pairs) {
        if (pair.isError()) {
          errors[
              scorer
                      .scoreTokens(List.of(pair.typed()), TypingOptions.SENTENCE.normalized())
                      .positions()
                      .get(0)
                      .oov()
                  ? 1
                  : 0]++;
        }
      }
      ScoredText result = scorer.scoreText(example.input(), TypingOptions.SENTENCE.withFlags(0));
      for (int i = 0; i < result.spans().size(); i++) {
        Correction flag = result.positions().get(i).correction();
        if (flag != null) {
          int start = result.spans().get(i).start();
          Optional<Typos.Pair> error =
              pairs.stream().filter(pair -> pair.start() == start && pair.isError()).findFirst();
          boolean fixed =
              error.isPresent()
                  && !flag.suggestions().isEmpty()
                  && Conventions.fold(flag.suggestions().get(0)).equals(error.get().meant());
          flags
              .get(flag.realWord() ? 0 : 1)
              .add(new Judged(flag.confidence(), error.isPresent(), fixed, clean));
        }
      }
    }
    TypingOptions options = threshold == null ? TypingOptions.SENTENCE.withFlags() : TypingOptions.SENTENCE.withFlags(threshold);
long start = System.nanoTime();
examples.forEach(example -> scorer.scoreText(example.input(), options));
    double wordsPerSecond = 1e9 * words / (System.nanoTime() - start);
    return new SpellingScore(
        words,
        cleanWords,
        summarize(flags.get(0), errors[0], cleanWords, requireNonNullElse(threshold, TypingOptions.REAL_WORD_CONFIDENCE)),
        summarize(flags.get(1), errors[1], cleanWords, requireNonNullElse(threshold, TypingOptions.NON_WORD_CONFIDENCE)),
        wordsPerSecond);
  }

  private static Kind summarize(
      List<Judged> flags, long errors, long cleanWords, double threshold) {
    flags.sort(Comparator.comparingDouble(Judged::confidence).reversed());
    double right = 0;
    double best = 0;
    for (int i = 0; i < flags.size(); i++) {
      right += flags.get(i).right() ? 1 : 0;
      best = right / (i + 1) >= PRECISION ? right : best;
    }
    DoubleFunction<Point> at =
        least -> {
          List<Judged> kept =
              flags.stream().takeWhile(flag -> flag.confidence() >= (float) least).toList();
          ToDoubleFunction<Predicate<Judged>> count =
              test -> (double) kept.stream().filter(test).count();
          return new Point(
              least,
              count.applyAsDouble(Judged::right) / kept.size(),
              count.applyAsDouble(Judged::right) / errors,
              count.applyAsDouble(Judged::fixed) / errors,
              1000 * count.applyAsDouble(Judged::inCleanLine) / cleanWords);
        };
    return new Kind(
        errors,
        best / errors,
        at.apply(threshold),
        IntStream.range(0, CURVE_STEPS)
            .mapToObj(step -> at.apply((double) step / CURVE_STEPS))
            .toList());
  }
}
