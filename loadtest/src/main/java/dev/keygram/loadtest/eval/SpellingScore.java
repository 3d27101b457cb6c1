package dev.keygram.loadtest.eval;

import static java.util.Objects.requireNonNullElse;

import dev.keygram.formats.model.InputException;
import dev.keygram.typing.Correction;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.internal.text.TokenNormalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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

  private record Judged(
      boolean realWord, float confidence, boolean right, boolean fixed, boolean inCleanLine) {}

  /** Takes the threshold to report, or null for the defaults. */
  public static SpellingScore measure(
      TextScorer scorer, List<Example> examples, @Nullable Double threshold) throws InputException {
    long words = 0;
    long cleanWords = 0;
    long[] errors = new long[2];
    List<List<Typos.Pair>> aligned = new ArrayList<>();
    for (Example example : examples) {
      List<Typos.Pair> pairs = Typos.align(example);
      aligned.add(pairs);
      words += pairs.size();
      cleanWords += pairs.stream().noneMatch(Typos.Pair::isError) ? pairs.size() : 0;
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
    }
    List<Judged> all = judge(check(scorer, examples, TypingOptions.SENTENCE.withFlags(0)), aligned);
    long start = System.nanoTime();
    List<ScoredText> checked =
        check(
            scorer,
            examples,
            threshold == null
                ? TypingOptions.SENTENCE.withFlags()
                : TypingOptions.SENTENCE.withFlags(threshold));
    double wordsPerSecond = 1e9 * (double) words / (double) (System.nanoTime() - start);
    List<Judged> raised = judge(checked, aligned);
    return new SpellingScore(
        words,
        cleanWords,
        summarize(
            only(true, all),
            point(
                only(true, raised),
                requireNonNullElse(threshold, TypingOptions.REAL_WORD_CONFIDENCE),
                errors[0],
                cleanWords),
            errors[0],
            cleanWords),
        summarize(
            only(false, all),
            point(
                only(false, raised),
                requireNonNullElse(threshold, TypingOptions.NON_WORD_CONFIDENCE),
                errors[1],
                cleanWords),
            errors[1],
            cleanWords),
        wordsPerSecond);
  }

  private static List<ScoredText> check(
      TextScorer scorer, List<Example> examples, TypingOptions options) {
    return examples.stream().map(example -> scorer.scoreText(example.input(), options)).toList();
  }

  /** Returns the flags, surest first. */
  private static List<Judged> judge(List<ScoredText> results, List<List<Typos.Pair>> aligned) {
    List<Judged> flags = new ArrayList<>();
    for (int line = 0; line < results.size(); line++) {
      ScoredText result = results.get(line);
      Map<Integer, String> meant =
          aligned.get(line).stream()
              .filter(Typos.Pair::isError)
              .collect(Collectors.toMap(Typos.Pair::start, Typos.Pair::meant));
      for (int i = 0; i < result.spans().size(); i++) {
        Correction flag = result.positions().get(i).correction();
        if (flag != null) {
          String right = meant.get(result.spans().get(i).start());
          flags.add(
              new Judged(
                  flag.realWord(),
                  flag.confidence(),
                  right != null,
                  !flag.suggestions().isEmpty()
                      && TokenNormalizer.fold(flag.suggestions().get(0)).equals(right),
                  meant.isEmpty()));
        }
      }
    }
    flags.sort(Comparator.comparingDouble(Judged::confidence).reversed());
    return flags;
  }

  private static List<Judged> only(boolean realWords, List<Judged> flags) {
    return flags.stream().filter(flag -> flag.realWord() == realWords).toList();
  }

  private static Point point(List<Judged> flags, double least, long errors, long cleanWords) {
    List<Judged> kept =
        flags.stream().takeWhile(flag -> flag.confidence() >= (float) least).toList();
    ToDoubleFunction<Predicate<Judged>> count = test -> (double) kept.stream().filter(test).count();
    return new Point(
        least,
        count.applyAsDouble(Judged::right) / kept.size(),
        count.applyAsDouble(Judged::right) / errors,
        count.applyAsDouble(Judged::fixed) / errors,
        1000 * count.applyAsDouble(Judged::inCleanLine) / cleanWords);
  }

  private static Kind summarize(
      List<Judged> flags, Point atThreshold, long errors, long cleanWords) {
    double right = 0;
    double best = 0;
    for (int i = 0; i < flags.size(); i++) {
      right += flags.get(i).right() ? 1 : 0;
      best = right / (i + 1) >= PRECISION ? right : best;
    }
    return new Kind(
        errors,
        best / errors,
        atThreshold,
        IntStream.range(0, CURVE_STEPS)
            .mapToObj(step -> point(flags, (double) step / CURVE_STEPS, errors, cleanWords))
            .toList());
  }
}
