package dev.keygram.loadtest.bench;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.server.spi.CachedModel;
import java.util.Arrays;
import java.util.List;

/** Times one of our models, in this process. */
public final class ModelContender implements Contender {
  /** A short text is repeated until a pass has this many tokens. */
  private static final int MIN_PASS_TOKENS = 500_000;

  private final Facts facts;
  private final LanguageModel model;
  private final Corpus corpus;
  private final int[] ids;
  private final long cacheEntries;

  /** Times the cache too, unless {@code cacheEntries} is 0. */
  public ModelContender(Facts facts, LanguageModel model, Corpus corpus, long cacheEntries) {
    this.facts = facts;
    this.model = model;
    this.corpus = corpus;
    this.cacheEntries = cacheEntries;
    ids = corpus.ids(model.vocabulary());
  }

  /** Returns the nanoseconds a token of one pass in single calls. */
  public static double lap(LanguageModel model, Corpus corpus) {
    return new ModelContender(
            new Facts("", model.info().format(), 0, 0, Double.NaN), model, corpus, 0)
        .run(Mode.SINGLE)
        .nsPerToken();
  }

  @Override
  public Facts facts() {
    return facts;
  }

  @Override
  public List<Mode> modes() {
    return Arrays.stream(Mode.values())
        .filter(mode -> mode != Mode.CACHED || cacheEntries > 0)
        .toList();
  }

  @Override
  public Lap run(Mode mode) {
    int tokens = corpus.tokens(model.vocabulary());
    int repeats = Math.max(1, MIN_PASS_TOKENS / tokens);
    double total = 0;
    double hitRate = Double.NaN;
    long start = System.nanoTime();
    for (int i = 0; i < repeats; i++) {
      total =
          switch (mode) {
            case SINGLE -> Passes.single(model, ids);
            case BATCH -> Passes.batch(model, ids);
            case TEXT -> Passes.batch(model, corpus.ids(model.vocabulary()));
            case CACHED -> {
              // A cache that had seen this text before would flatter itself.
              CachedModel cached = new CachedModel(model, cacheEntries);
              double sum = Passes.single(cached, ids);
              hitRate = cached.stats().getHitRate();
              yield sum;
            }
          };
    }
    return new Lap((double) (System.nanoTime() - start) / repeats / tokens, total, hitRate);
  }
}
