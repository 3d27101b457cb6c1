package dev.keygram.typing.internal.cache;

import java.util.Arrays;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The entries of a {@link ResultCache} that one index has made. It is thread-safe, and its values
 * must be immutable.
 *
 * <p>All users share it. So a key must hold everything that its value depends on, and nothing that
 * was worked out from one user's words or history may go in.
 */
public final class Section<V> {
  private final ResultCache cache;
  private final ResultCache.Counts counts;
  private final ToIntFunction<V> heapBytes;

  Section(ResultCache cache, ResultCache.Counts counts, ToIntFunction<V> heapBytes) {
    this.cache = cache;
    this.counts = counts;
    this.heapBytes = heapBytes;
  }

  /** Returns whether it keeps anything, so that a key is worth making. */
  public boolean isOn() {
    return cache.maxBytes() > 0;
  }

  /**
   * Returns the value for a key, and works it out if it is not kept. Two threads may do so at once,
   * since neither should wait for the other.
   */
  public V get(PackedBytes key, Supplier<V> compute) {
    if (!isOn()) {
      return compute.get();
    }
    Key own = new Key(this, key.toArray());
    Object kept = cache.entries().getIfPresent(own);
    if (kept != null) {
      counts.hits().increment();
      return cast(kept);
    }
    counts.misses().increment();
    V value = compute.get();
    cache.entries().put(own, value);
    return value;
  }

  @SuppressWarnings("unchecked") // Only this section puts values under its keys.
  private V cast(Object value) {
    return (V) value;
  }

  private int heapBytesOf(Object value) {
    return heapBytes.applyAsInt(cast(value));
  }

  /**
   * A key within one section. It is comparable so that words made to collide can't slow the map
   * down.
   */
  static final class Key implements Comparable<Key> {
    private final Section<?> section;
    private final byte[] bytes;
    private final int hash;

    private Key(Section<?> section, byte[] bytes) {
      this.section = section;
      this.bytes = bytes;
      CRC32C checksum = new CRC32C();
      checksum.update(bytes);
      hash = (int) checksum.getValue() + section.hashCode();
    }

    int bytesWith(Object value) {
      return bytes.length + section.heapBytesOf(value);
    }

    @Override
    public int compareTo(Key other) {
      return Arrays.compare(bytes, other.bytes);
    }

    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof Key other
          && section.equals(other.section)
          && Arrays.equals(bytes, other.bytes);
    }

    @Override
    public int hashCode() {
      return hash;
    }
  }
}
