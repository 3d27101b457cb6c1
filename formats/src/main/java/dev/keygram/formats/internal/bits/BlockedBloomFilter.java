package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkArgument;

/**
 * A Bloom filter that keeps all the bits of a hash in one 64-bit word, so that a test takes one
 * memory read. It is immutable.
 *
 * <pre>
 * u64 number of probes (bits that a hash sets), then the u64 words to the end
 * </pre>
 *
 * <p>With the functions of {@link Hashing}, hash h uses word {@code reduce(h * GOLDEN, words)}, and
 * its probe j is bit {@code (mix(h) >>> (6 * j)) & 63} of that word.
 */
public final class BlockedBloomFilter {
  private static final int MAX_PROBES = 5;

  private final Bytes bytes;
  private final long words;
  private final int probes;

  public BlockedBloomFilter(Bytes bytes) {
    this.bytes = bytes;
    words = bytes.length() / Long.BYTES - 1;
    probes = Math.min(MAX_PROBES, bytes.getInt(0));
    checkArgument(words > 0, "a filter has no words");
  }

  /** Builds a filter of well-mixed hashes, with about {@code bitsEach} bits of space for each. */
  public static Bytes encode(long[] hashes, int bitsEach) {
    Bytes bytes = Bytes.allocate(Long.BYTES * (2 + (long) hashes.length * bitsEach / Long.SIZE));
    bytes.putLong(0, Math.min(MAX_PROBES, 1 + bitsEach / 2));
    BlockedBloomFilter filter = new BlockedBloomFilter(bytes);
    for (long hash : hashes) {
      bytes.putLong(filter.offset(hash), bytes.getLong(filter.offset(hash)) | filter.pattern(hash));
    }
    return bytes;
  }

  /**
   * Returns the byte offset of a hash's word. The multiplication makes the choice independent of
   * any other structure that is indexed by the same hash.
   */
  private long offset(long hash) {
    return Long.BYTES * (1 + Hashing.reduce(hash * Hashing.GOLDEN, words));
  }

  /** Returns the bits that a hash sets in its word. */
  private long pattern(long hash) {
    long bits = Hashing.mix(hash);
    long pattern = 0;
    for (int probe = 0; probe < probes; probe++) {
      pattern |= 1L << (bits >>> (6 * probe));
    }
    return pattern;
  }

  public boolean mightContain(long hash) {
    return (pattern(hash) & ~bytes.getLong(offset(hash))) == 0;
  }

  /** Returns the chance that an absent hash passes. */
  public double falsePositiveRate() {
    double sum = 0;
    for (long word = 1; word <= words; word++) {
      sum += StrictMath.pow(Long.bitCount(bytes.getLong(Long.BYTES * word)) / 64.0, probes);
    }
    return sum / words;
  }
}
