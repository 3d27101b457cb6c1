package dev.keygram.typing;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.typing.internal.cache.ResultCache;

/**
 * Keeps what is dear to work out and the same for every user: whole suggestion lists, and the
 * candidates that a typed word may be a slip for. It changes no answer, and takes nothing that a
 * user's own words or history went into. Any number of threads and {@link TextScorer#withCache
 * scorers} may share it.
 */
public final class TypingCache {
  /** How full a cache is, and its counts since it was made. */
  public static final class Stats {
    private final long bytes;
    private final long maxBytes;
    private final long entries;
    private final long maxEntries;
    private final long suggestionHits;
    private final long suggestionMisses;
    private final long hits;
    private final long misses;

    private Stats(ResultCache cache) {
      entries = cache.size();
      maxEntries = cache.maxEntries();
      bytes = cache.bytes();
      maxBytes = cache.maxBytes();
      suggestionHits = cache.hits(ResultCache.Kind.SUGGESTIONS);
      suggestionMisses = cache.misses(ResultCache.Kind.SUGGESTIONS);
      hits = suggestionHits + cache.hits(ResultCache.Kind.CANDIDATES);
      misses = suggestionMisses + cache.misses(ResultCache.Kind.CANDIDATES);
    }

    /** Returns the heap that its entries count as taking. */
    public long bytes() {
      return bytes;
    }

    /** Returns the most heap that they may take. */
    public long maxBytes() {
      return maxBytes;
    }

    /** Returns about how many entries it has. */
    public long entries() {
      return entries;
    }

    /** Returns the most entries that fit. */
    public long maxEntries() {
      return maxEntries;
    }

    /** Returns the lookups of any kind that it answered. */
    public long hits() {
      return hits;
    }

    /** Returns the lookups of any kind that it could not answer. */
    public long misses() {
      return misses;
    }

    /** Returns those of the hits that were for a whole suggestion list. */
    public long suggestionHits() {
      return suggestionHits;
    }

    /** Returns those of the misses that were for a whole suggestion list. */
    public long suggestionMisses() {
      return suggestionMisses;
    }
  }

  final ResultCache results;

  /** Makes a cache of at most this much heap. With 0, it keeps nothing. */
  public TypingCache(long maxBytes) {
    this(maxBytes, Long.MAX_VALUE);
  }

  /**
   * Makes a cache that also has at most this many entries. Each then counts as an equal part of the
   * bytes, up to 2 kB, if it is smaller.
   */
  public TypingCache(long maxBytes, long maxEntries) {
    checkArgument(maxBytes >= 0 && maxEntries >= 0, "a cache's size can't be negative");
    results = new ResultCache(maxBytes, maxEntries);
  }

  /**
   * Changes how much heap it may take, and drops what no longer fits. One whose entries are bounded
   * may not grow past its first size.
   */
  public void resize(long maxBytes) {
    checkArgument(maxBytes >= 0, "a cache's size can't be negative");
    results.resize(maxBytes);
  }

  /** Returns its figures as they are now. */
  public Stats stats() {
    return new Stats(results);
  }
}
