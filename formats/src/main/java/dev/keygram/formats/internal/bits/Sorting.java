package dev.keygram.formats.internal.bits;

import java.util.Arrays;

/** Sorts that return the permutation, so that callers can reorder parallel data. */
public final class Sorting {
  private Sorting() {}

  /**
   * Sorts keys in place, and returns the original index of each key in the sorted array. The sort
   * is stable. It is a bucket sort, which takes linear time only if the keys are evenly spread, as
   * hashes are.
   */
  public static int[] sortWithIndexes(long[] keys) {
    long min = Arrays.stream(keys).min().orElse(0);
    long max = Arrays.stream(keys).max().orElse(0);
    int bucketBits = Math.max(1, Bytes.widthOf(keys.length) - 2);
    int shift = Math.max(0, Bytes.widthOf(max - min) - bucketBits);
    int[] starts = new int[(1 << bucketBits) + 1];
    for (long key : keys) {
      starts[(int) ((key - min) >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    long[] unsorted = keys.clone();
    int[] indexes = new int[keys.length];
    for (int i = 0; i < keys.length; i++) {
      int to = starts[(int) ((unsorted[i] - min) >>> shift)]++;
      keys[to] = unsorted[i];
      indexes[to] = i;
    }
    // Finish with an insertion sort, which only has to move keys within their small buckets.
    for (int i = 1; i < keys.length; i++) {
      long key = keys[i];
      int index = indexes[i];
      int to = i;
      for (; to > 0 && keys[to - 1] > key; to--) {
        keys[to] = keys[to - 1];
        indexes[to] = indexes[to - 1];
      }
      keys[to] = key;
      indexes[to] = index;
    }
    return indexes;
  }

  /** Returns the indexes of log10 probabilities, likeliest first. Equal ones keep their order. */
  public static int[] descending(float[] log10Probs) {
    long[] sorted = new long[log10Probs.length];
    Arrays.setAll(
        sorted, i -> ((long) Float.floatToIntBits(Math.max(0, -log10Probs[i])) << 32) | i);
    Arrays.parallelSort(sorted);
    return Arrays.stream(sorted).mapToInt(entry -> (int) entry).toArray();
  }
}
