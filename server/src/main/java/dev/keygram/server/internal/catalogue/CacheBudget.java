package dev.keygram.server.internal.catalogue;

import dev.keygram.typing.TypingCache;
import java.util.List;
import java.util.Map;

/**
 * The memory for the caches of all models together. Each version of a model has a cache of its own,
 * so that it goes when the version does. A model that fills its share gets what the others leave
 * unused, and busy models get equal shares. It is immutable.
 */
public final class CacheBudget {
  /** The time between calls of {@link #share}. */
  public static final int SHARE_INTERVAL_MILLIS = 500;

  /** Of an equal share, a cache always keeps one part in this many, from which it can grow. */
  private static final int LEAST_PART = 8;

  private final long totalBytes;
  private final long entriesPerModel;

  /** With either bound at 0, the models have no caches. */
  public CacheBudget(long totalBytes, long entriesPerModel) {
    this.totalBytes = entriesPerModel == 0 ? 0 : totalBytes;
    this.entriesPerModel = entriesPerModel;
  }

  boolean isOn() {
    return totalBytes > 0;
  }

  /** Returns a cache that has no room until it is given a {@link #share}. */
  TypingCache newCache() {
    TypingCache cache = new TypingCache(totalBytes, entriesPerModel);
    cache.resize(0);
    return cache;
  }

  /**
   * Divides the memory among some caches. The emptiest goes first, and gets no more than room to
   * double.
   */
  void share(List<TypingCache> caches) {
    List<Map.Entry<TypingCache, Long>> used =
        caches.stream()
            .map(cache -> Map.entry(cache, cache.stats().bytes()))
            .sorted(Map.Entry.comparingByValue())
            .toList();
    long left = totalBytes;
    for (int i = 0; i < used.size(); i++) {
      long equalShare = left / (used.size() - i);
      // Doubling in steps keeps the size from changing at every call, which restarts Caffeine's
      // tuning.
      long wanted = Math.max(1, totalBytes / used.size() / LEAST_PART);
      while (wanted < 2 * used.get(i).getValue()) {
        wanted *= 2;
      }
      long bytes = i == used.size() - 1 ? left : Math.min(equalShare, wanted);
      used.get(i).getKey().resize(bytes);
      left -= bytes;
    }
  }
}
