package dev.keygram.typing.internal.predict;

import java.util.Arrays;

/**
 * Bounds the probabilities of the words after one context. A word's probability is at most the
 * highest that some lists give it, each shifted by its own back-off weight. It is not thread-safe.
 */
public final class WordBounds {
  private ScoredRanks[] lists = new ScoredRanks[4];
  private float[] shifts = new float[lists.length];
  private int size;
  private int bestRank;

  /** Adds a list, to each of whose log10 probabilities {@code shift} is added. */
  public void add(ScoredRanks list, float shift) {
    if (size == lists.length) {
      lists = Arrays.copyOf(lists, 2 * size);
      shifts = Arrays.copyOf(shifts, 2 * size);
    }
    lists[size] = list;
    shifts[size++] = shift;
  }

  /**
   * Returns a log10 probability that no word with a rank in {@code [from, to)} exceeds. It is minus
   * infinity if there is none.
   */
  public float highest(int from, int to) {
    float highest = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      int entry = lists[i].best(from, to);
      if (entry != ScoredRanks.NO_ENTRY && lists[i].log10Prob(entry) + shifts[i] > highest) {
        highest = lists[i].log10Prob(entry) + shifts[i];
        bestRank = lists[i].rank(entry);
      }
    }
    return highest;
  }

  /** Returns the rank of the word that set the last finite result of {@link #highest}. */
  public int bestRank() {
    return bestRank;
  }
}
