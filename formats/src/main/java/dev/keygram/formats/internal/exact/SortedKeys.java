package dev.keygram.formats.internal.exact;

import dev.keygram.formats.internal.bits.Bytes;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Numbers in ascending order, with a directory by their high bits. If they are evenly spread,
 * sorting takes linear time and a search reads two places in memory. It takes about 8.5 bytes a
 * number, and is immutable.
 */
final class SortedKeys {
  private static final int KEYS_IN_A_BUCKET = 16;

  private final long[] keys;
  private final int shift;

  /** Bucket b has the keys that are b when shifted, and ends where the next one starts. */
  private final int[] starts;

  /** Takes numbers that are not negative, in any order. */
  SortedKeys(long[] unsorted) {
    long greatest = Arrays.stream(unsorted).max().orElse(0);
    shift =
        Math.max(0, Bytes.widthOf(greatest) - Bytes.widthOf(unsorted.length / KEYS_IN_A_BUCKET));
    starts = new int[(int) (greatest >>> shift) + 2];
    for (long key : unsorted) {
      starts[(int) (key >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < starts.length; bucket++) {
      starts[bucket] += starts[bucket - 1];
    }
    keys = new long[unsorted.length];
    int[] next = starts.clone();
    for (long key : unsorted) {
      keys[next[(int) (key >>> shift)]++] = key;
    }
    for (int bucket = 0; bucket + 1 < starts.length; bucket++) {
      Arrays.sort(keys, starts[bucket], starts[bucket + 1]);
    }
  }

  /** Appends each key in {@code [first, first + span)}, as its distance from {@code first}. */
  void list(long first, long span, IntArrayList distances) {
    if (first >>> shift >= starts.length - 1) {
      return;
    }
    int bucket = (int) (first >>> shift);
    int at = Arrays.binarySearch(keys, starts[bucket], starts[bucket + 1], first);
    for (at = at < 0 ? ~at : at; at < keys.length && keys[at] - first < span; at++) {
      distances.add((int) (keys[at] - first));
    }
  }
}
