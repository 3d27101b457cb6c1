package dev.keygram.server.spi;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.ForwardingModel;
import dev.keygram.formats.spi.model.UnbatchedModel;
import dev.keygram.v1.CacheStats;

/**
 * Remembers a model's answers in a Caffeine cache, keyed by state and word. Equal states give equal
 * answers, so the cache changes no result.
 */
public final class CachedModel implements UnbatchedModel, ForwardingModel {
  private record Key(State context, int word) {}

  private record Result(float log10Prob, State next) {}

  private final LanguageModel model;
  private final long capacity;
  private final Cache<Key, Result> cache;

  /** Wraps a model in a cache of at most {@code capacity} lookups. Threads may share it. */
  public CachedModel(LanguageModel model, long capacity) {
    this.model = model;
    this.capacity = capacity;
    cache =
        Caffeine.newBuilder().maximumSize(capacity).executor(Runnable::run).recordStats().build();
  }

  @Override
  public LanguageModel delegate() {
    return model;
  }

  /** Returns the counts since the cache was made. */
  public CacheStats stats() {
    com.github.benmanes.caffeine.cache.stats.CacheStats stats = cache.stats();
    return CacheStats.newBuilder()
        .setCapacity(capacity)
        .setEntries(cache.estimatedSize())
        .setHits(stats.hitCount())
        .setMisses(stats.missCount())
        .setHitRate(stats.requestCount() == 0 ? 0 : stats.hitRate())
        .build();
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
