package dev.keygram.loadtest.internal.bench;

import dev.keygram.evaluation.spi.measure.Corpus;
import dev.keygram.evaluation.spi.measure.ScoringLoops;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.loadtest.spi.result.BenchmarkResult;
import dev.keygram.loadtest.spi.result.Mode;
import dev.keygram.loadtest.spi.result.Timing;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Times one of our models, in this process. */
public final class TimedModel implements TimedScorer {
  private final String name;
  private final LanguageModel model;
  private final double meanError;
  private final Corpus text;
  private final int[] ids;
  private final long cacheEntries;

  /**
   * Times the cache too, unless {@code cacheEntries} is 0. The name and the error are only for the
   * result.
   */
  public TimedModel(
      String name, LanguageModel model, double meanError, Corpus text, long cacheEntries) {
    this.name = name;
    this.model = model;
    this.meanError = meanError;
    this.text = text;
    this.cacheEntries = cacheEntries;
    ids = text.ids(model.vocabulary());
  }

  @Override
  public List<Mode> modes() {
    return Arrays.stream(Mode.values())
        .filter(mode -> mode != Mode.CACHED || cacheEntries > 0)
        .toList();
  }

  @Override
  public Timing time(Mode mode) {
    int tokens = text.tokens(model.vocabulary());
    int repeats = text.repeatsPerPass(model.vocabulary());
    double total = 0;
    double hitRate = Double.NaN;
    long start = System.nanoTime();
    for (int i = 0; i < repeats; i++) {
      total =
          switch (mode) {
            case SINGLE -> ScoringLoops.single(model, ids);
            case BATCH -> ScoringLoops.batch(model, ids);
            case TEXT -> ScoringLoops.batch(model, text.ids(model.vocabulary()));
            case CACHED -> {
              // A cache that had seen this text before would hit more often than in use.
              CachedModel cached = new CachedModel(model, cacheEntries);
              double sum = ScoringLoops.single(cached, ids);
              hitRate = cached.hitRate();
              yield sum;
            }
          };
    }
    return new Timing((double) (System.nanoTime() - start) / repeats / tokens, total, hitRate);
  }

  @Override
  public BenchmarkResult result(Map<Mode, Timing> timings) {
    String sourceNgrams = Models.describe(model).properties().get("source-ngrams");
    return new BenchmarkResult(
        name,
        model.info().format(),
        model.info().sizeBytes(),
        sourceNgrams == null ? model.info().ngramCount() : Long.parseLong(sourceNgrams),
        meanError,
        timings);
  }
}
