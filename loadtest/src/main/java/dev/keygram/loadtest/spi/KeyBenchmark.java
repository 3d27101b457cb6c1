package dev.keygram.loadtest.spi;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import dev.keygram.evaluation.spi.measure.Keystroke;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.loadtest.spi.result.KeyTiming;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingCache;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Suggestion;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.HdrHistogram.Histogram;

/**
 * Times a request for three suggestions at each key of some keyboard cases, on one thread and with
 * no cache.
 *
 * <p>One sentence in four only warms up the JVM, and the rest are timed. Each pass has a newly made
 * suggester, so it pays for whatever that builds on first use, and gains nothing from what an
 * earlier pass left behind. The contenders take turns round by round, so that a slow spell of the
 * machine falls on all alike.
 */
public final class KeyBenchmark {
  /** How many suggestions a {@link Suggester} is to give. */
  public static final int SHOWN = 3;

  /** The name of our contender that is asked before each word's first letter. */
  public static final String NEXT_WORD = "next word";

  private static final int WARM_UP_SHARE = 4;

  /** A second pass lets the JVM compile again what a new suggester's first use made it discard. */
  private static final int WARM_UP_ROUNDS = 2;

  /** What is timed. */
  public interface Suggester {
    List<String> suggest(Keystroke key);
  }

  /**
   * One line of the results.
   *
   * @param keys chooses the keys that it is asked about
   * @param factory makes a suggester that is ready for use, in time that does not count
   */
  public record Contender(String name, Predicate<Keystroke> keys, Supplier<Suggester> factory) {
    /** Returns one that is asked after each letter, and not before a word's first. */
    public static Contender atEachLetter(String name, Supplier<Suggester> factory) {
      return new Contender(name, key -> !key.word().isEmpty(), factory);
    }
  }

  private final List<Keystroke> warmUpKeys = new ArrayList<>();
  private final List<Keystroke> timedKeys = new ArrayList<>();

  /** Reads a file of keyboard cases, which must have two sentences or more. */
  public KeyBenchmark(InputSource cases) throws IOException {
    List<List<Keystroke>> sentences = Keystroke.readSentences(cases);
    if (sentences.size() < 2) {
      throw new InputException(
          cases.name(),
          "the benchmark needs a sentence to warm up on and another to time, but the file has one."
              + " A sentence starts at each empty context");
    }
    for (int i = 0; i < sentences.size(); i++) {
      (i % WARM_UP_SHARE == 0 ? warmUpKeys : timedKeys).addAll(sentences.get(i));
    }
  }

  /**
   * Returns our own contenders: "keys" after each letter, perhaps "keys with taps", and "next word"
   * before each word's first letter.
   *
   * @param taps whether to time the cases' touches, if they have any. The options must then have
   *     the layout that those are on, since the search ignores touches that are far from their keys
   */
  public List<Contender> keygram(LanguageModel model, TypingOptions options, boolean taps) {
    List<Contender> contenders = new ArrayList<>();
    contenders.add(Contender.atEachLetter("keys", () -> suggester(model, options, false)));
    if (taps && timedKeys.stream().anyMatch(key -> !key.touches().isEmpty())) {
      contenders.add(
          Contender.atEachLetter("keys with taps", () -> suggester(model, options, true)));
    }
    contenders.add(
        new Contender(
            NEXT_WORD, key -> key.word().isEmpty(), () -> suggester(model, options, false)));
    return contenders;
  }

  private static Suggester suggester(LanguageModel model, TypingOptions options, boolean taps) {
    TextScorer scorer = TextScorer.of(model).withCache(new TypingCache(0));
    scorer.prepare();
    return key ->
        Lists.transform(
            scorer
                .suggest(key.text(), key.cursor(), taps ? key.touches() : List.of(), SHOWN, options)
                .suggestions(),
            Suggestion::text);
  }

  /** Returns, for each contender, the one of its passes whose mean is the median. */
  public List<KeyTiming> run(List<Contender> contenders, int rounds, ProgressListener listener) {
    checkArgument(rounds > 0, "there must be at least one round");
    listener.started("Timing keys");
    List<List<KeyTiming>> passes =
        Stream.<List<KeyTiming>>generate(ArrayList::new).limit(contenders.size()).toList();
    for (int round = -WARM_UP_ROUNDS; round < rounds; round++) {
      for (int i = 0; i < contenders.size(); i++) {
        KeyTiming timing = time(contenders.get(i), round < 0 ? warmUpKeys : timedKeys);
        if (round >= 0) {
          passes.get(i).add(timing);
        }
      }
      listener.progress((round + WARM_UP_ROUNDS + 1.0) / (rounds + WARM_UP_ROUNDS));
    }
    passes.forEach(own -> own.sort(Comparator.comparingDouble(KeyTiming::meanUs)));
    return passes.stream().map(own -> own.get(rounds / 2)).toList();
  }

  private static KeyTiming time(Contender contender, List<Keystroke> allKeys) {
    List<Keystroke> keys = allKeys.stream().filter(contender.keys()).toList();
    Suggester suggester = contender.factory().get();
    // Otherwise this pass would pay to collect the suggester of the one before.
    System.gc();
    Histogram nanos = new Histogram(3);
    double hits = 0;
    for (Keystroke key : keys) {
      long start = System.nanoTime();
      List<String> shown = suggester.suggest(key);
      nanos.recordValue(System.nanoTime() - start);
      hits += shown.stream().anyMatch(key.intended()::equalsIgnoreCase) ? 1 : 0;
    }
    return new KeyTiming(
        contender.name(),
        keys.size(),
        nanos.getMean() / 1e3,
        nanos.getValueAtPercentile(50) / 1e3,
        nanos.getValueAtPercentile(99) / 1e3,
        hits / keys.size());
  }
}
