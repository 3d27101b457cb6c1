package dev.keygram.formats.internal.bits;

/** The hash functions that model files depend on. Changing one breaks existing files. */
public final class Hashing {
  /** 2^64 divided by the golden ratio, made odd. */
  public static final long GOLDEN = 0x9E3779B97F4A7C15L;

  private Hashing() {}

  /** Returns a bijective mix of a value, in which every output bit depends on every input bit. */
  public static long mix(long value) {
    long x = (value ^ (value >>> 32)) * 0xD6E8FEB86659FD93L;
    x = (x ^ (x >>> 32)) * 0xD6E8FEB86659FD93L;
    return x ^ (x >>> 32);
  }

  /** Returns the hash of a sequence, given its last item and the hash of the ones before it. */
  public static long extend(long prefix, int item) {
    return mix(prefix + (item + 1L) * GOLDEN);
  }

  /**
   * Maps a hash evenly onto {@code [0, size)} by its high bits. The result is {@code (hash >>> 1) *
   * size / 2^63}, computed without overflow and rounded down.
   */
  public static long reduce(long hash, long size) {
    return Math.multiplyHigh(hash >>> 1, size << 1);
  }

  /** Maps the top 32 bits of a hash onto {@code [0, size)}, where the size fits an int. */
  public static int reduceHigh(long hash, long size) {
    return (int) (((hash >>> 32) * size) >>> 32);
  }
}
