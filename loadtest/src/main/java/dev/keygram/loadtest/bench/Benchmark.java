package dev.keygram.loadtest.bench;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.math.Quantiles;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.server.internal.CachedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;

/**
 * Times models on one warm thread. All of them are loaded at once, as in a server, and they take
 * turns round by round, so that a slow spell of the machine falls on all alike.
 */
public final class Benchmark {
  /** A short text is repeated until a pass has this many tokens. */
  private static final int MIN_PASS_TOKENS = 500_000;

  /** A model, and what to call it. */
  public record Entrant(String name, LanguageModel model) {}

  /**
   * One model's time in one mode.
   *
   * @param nsPerToken the median over the rounds
   * @param log10Prob the total of the known words, which must be the same in every mode
   * @param hitRate the cache's, on a first pass over the text
   */
  public record Timing(
      Entrant entrant, Mode mode, double nsPerToken, double log10Prob, OptionalDouble hitRate) {}

  private final Corpus corpus;
  private final int rounds;
  private final long cacheEntries;

  /** Times the cache too, unless {@code cacheEntries} is 0. */
  public Benchmark(Corpus corpus, int rounds, long cacheEntries) {
    checkArgument(rounds > 0, "--rounds must be at least 1");
    checkArgument(cacheEntries >= 0, "--cache-size can't be negative");
    this.corpus = corpus;
    this.rounds = rounds;
    this.cacheEntries = cacheEntries;
  }

  /** Reports the share of the work that is done as it goes. */
  public List<Timing> run(List<Entrant> entrants, DoubleConsumer progress) {
    List<Trial> trials = new ArrayList<>();
    for (Entrant entrant : entrants) {
      int[] ids = corpus.ids(entrant.model().vocabulary());
      for (Mode mode : Mode.values()) {
        if (mode != Mode.CACHED || cacheEntries > 0) {
          trials.add(new Trial(entrant, mode, ids));
        }
      }
    }
    // Round -1 warms up.
    for (int round = -1; round < rounds; round++) {
      for (int i = 0; i < trials.size(); i++) {
        trials.get(i).run(round);
        progress.accept((round + 1 + (i + 1.0) / trials.size()) / (rounds + 1));
      }
    }
    return trials.stream().map(Trial::result).toList();
  }

  private final class Trial {
    private final Entrant entrant;
    private final Mode mode;
    private final int[] ids;
    private final double[] times = new double[rounds];
    private double total;
    private OptionalDouble hitRate = OptionalDouble.empty();

    Trial(Entrant entrant, Mode mode, int[] ids) {
      this.entrant = entrant;
      this.mode = mode;
      this.ids = ids;
    }

    void run(int round) {
      int tokens = corpus.tokens(entrant.model().vocabulary());
      int repeats = Math.max(1, MIN_PASS_TOKENS / tokens);
      long start = System.nanoTime();
      for (int i = 0; i < repeats; i++) {
        total = pass(entrant.model());
      }
      if (round >= 0) {
        times[round] = (double) (System.nanoTime() - start) / repeats / tokens;
      }
    }

    private double pass(LanguageModel model) {
      return switch (mode) {
        case SINGLE -> Passes.single(model, ids);
        case BATCH -> Passes.batch(model, ids);
        case TEXT -> Passes.batch(model, corpus.ids(model.vocabulary()));
        case CACHED -> {
          // A cache that had seen this text before would flatter itself.
          CachedModel cached = new CachedModel(model, cacheEntries);
          double sum = Passes.single(cached, ids);
          hitRate = OptionalDouble.of(cached.stats().getHitRate());
          yield sum;
        }
      };
    }

    Timing result() {
      return new Timing(entrant, mode, Quantiles.median().compute(times), total, hitRate);
    }
  }
}
