package dev.keygram.training.internal.count;

import java.io.Serializable;
import java.util.Arrays;

/**
 * How many n-grams of one order have each small count, as they occur and as Kneser-Ney adjusts it.
 * Both smoothings fit their discounts to these. It is not thread-safe.
 */
public final class CountsOfCounts implements Serializable {
  private static final long serialVersionUID = 1L;

  /** There is an element for each count below this, and one for all others together. */
  private static final int SMALL_COUNTS = 7;

  // The fields' names are keys in a job's manifest.
  private final long[] raw = new long[SMALL_COUNTS + 1];
  private final long[] adjusted = new long[SMALL_COUNTS + 1];

  /** Takes one n-gram. */
  public void add(long count, long adjustedCount) {
    raw[(int) Math.min(count, SMALL_COUNTS)]++;
    adjusted[(int) Math.min(adjustedCount, SMALL_COUNTS)]++;
  }

  /** Takes the n-grams of another part of the same order. */
  public void addAll(CountsOfCounts other) {
    for (int count = 0; count <= SMALL_COUNTS; count++) {
      raw[count] += other.raw[count];
      adjusted[count] += other.adjusted[count];
    }
  }

  /** Returns the number of n-grams. */
  public long total() {
    return Arrays.stream(raw).sum();
  }

  /** Returns an array whose element {@code k} is how many n-grams have the count {@code k}. */
  long[] histogram(boolean ofAdjusted) {
    return ofAdjusted ? adjusted : raw;
  }
}
