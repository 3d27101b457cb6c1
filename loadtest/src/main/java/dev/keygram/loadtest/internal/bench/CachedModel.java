package dev.keygram.loadtest.internal.bench;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.UnbatchedModel;

/**
 * Remembers a model's answers in a Caffeine cache, keyed by state and word. Equal states give equal
 * answers, so the cache changes no result. It is there to be timed: a hit costs more than a lookup
 * in any format, which is why the server caches whole answers instead.
 */
final class CachedModel implements UnbatchedModel {
  private record Key(State context, int word) {}

  private record Result(float log10Prob, State next) {}

  private final LanguageModel model;

  private final Cache<Key, Result> cache;

  /** Wraps a model in a cache of at most {@code capacity} lookups. Threads may share it. */
  CachedModel(LanguageModel model, long capacity) {
    this.model = model;

    cache =
        Caffeine.newBuilder().maximumSize(capacity).executor(Runnable::run).recordStats().build();
  }

  /** Returns the share of lookups that the cache answered. */
  double hitRate() {
    return cache.stats().hitRate();
  }

  @Override
  public ModelInfo info() {
    return model.info();
  }

  @Override
  public Vocabulary vocabulary() {
    return model.vocabulary();
  }

  @Override
  public State newState() {
    return model.newState();
  }

  @Override
  public float score(State context, int word, State next) {
    Result result = cache.getIfPresent(new Key(context, word));
    if (result != null) {
      next.copyFrom(result.next());
      return result.log10Prob();
    }
    float log10Prob = model.score(context, word, next);
    cache.put(new Key(copyOf(context), word), new Result(log10Prob, copyOf(next)));
    return log10Prob;
  }

  private State copyOf(State state) {
    State copy = model.newState();
    copy.copyFrom(state);
    return copy;
  }
}
