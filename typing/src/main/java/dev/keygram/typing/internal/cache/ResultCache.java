package dev.keygram.typing.internal.cache;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Policy;
import com.google.common.math.LongMath;
import com.google.common.primitives.Longs;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.ToIntFunction;

/**
 * A Caffeine cache that is bounded in bytes, and shared out in {@link Section}s. It is thread-safe.
 */
public final class ResultCache {
  /** What a section holds. Hits and misses are counted for each. */
  public enum Kind {
    SUGGESTIONS,
    CANDIDATES
  }

  /**
   * The heap that an entry takes besides its key's bytes and its value: a node in Caffeine and in
   * its map, and the key's objects.
   */
  private static final int ENTRY_BYTES = 160;

  /** Where the number of entries is bounded, each counts as up to this large, which few are. */
  private static final int LARGE_ENTRY_BYTES = 2048;

  /** The hits and misses of one kind. */
  record Counts(LongAdder hits, LongAdder misses) {}

  private final Cache<Section.Key, Object> entries;
  private final Policy.Eviction<Section.Key, Object> eviction;
  private final Map<Kind, Counts> counts = new EnumMap<>(Kind.class);
  private final long maxEntries;

  /**
   * Caffeine has only one bound, so the entries are bounded by counting none as smaller than this.
   */
  private final int leastWeight;

  private volatile long maxBytes;

  /** With either bound at 0, it keeps nothing and counts nothing. */
  public ResultCache(long maxBytes, long maxEntries) {
    this.maxEntries = maxEntries;
    leastWeight =
        (int)
            Longs.constrainToRange(
                maxBytes / Math.max(1, maxEntries), ENTRY_BYTES, LARGE_ENTRY_BYTES);
    entries =
        Caffeine.newBuilder().maximumWeight(0).weigher(this::weigh).executor(Runnable::run).build();
    eviction = entries.policy().eviction().orElseThrow();
    for (Kind kind : Kind.values()) {
      counts.put(kind, new Counts(new LongAdder(), new LongAdder()));
    }
    resize(maxBytes);
  }

  private int weigh(Section.Key key, Object value) {
    return Math.max(leastWeight, ENTRY_BYTES + key.bytesWith(value));
  }

  /**
   * Returns a new section, whose keys are apart from those of every other.
   *
   * @param heapBytes gives about how much heap a value takes. It must not refer to a model, which
   *     the entries would keep in memory
   */
  public <V> Section<V> newSection(Kind kind, ToIntFunction<V> heapBytes) {
    return new Section<>(this, counts(kind), heapBytes);
  }

  private Counts counts(Kind kind) {
    return requireNonNull(counts.get(kind));
  }

  Cache<Section.Key, Object> entries() {
    return entries;
  }

  /** Changes the bound in bytes, and drops what no longer fits. */
  public synchronized void resize(long bytes) {
    maxBytes = Math.min(bytes, LongMath.saturatedMultiply(maxEntries, leastWeight));
    if (maxBytes != eviction.getMaximum()) {
      eviction.setMaximum(maxBytes);
    }
    if (maxBytes == 0) {
      entries.invalidateAll();
    }
  }

  public long maxBytes() {
    return maxBytes;
  }

  /** Returns the most entries that it can have. */
  public long maxEntries() {
    return maxBytes / leastWeight;
  }

  public long bytes() {
    return eviction.weightedSize().orElseThrow();
  }

  public long size() {
    entries.cleanUp();
    return entries.estimatedSize();
  }

  public long hits(Kind kind) {
    return counts(kind).hits().sum();
  }

  public long misses(Kind kind) {
    return counts(kind).misses().sum();
  }
}
