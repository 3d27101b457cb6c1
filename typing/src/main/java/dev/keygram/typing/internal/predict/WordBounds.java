package dev.keygram.typing.internal.predict;

import java.util.Arrays;

/**
 * Bounds the probabilities of the words after one context. A word's probability is at most the
 * highest that some lists give it, each shifted by its own back-off weight. It is not thread-safe.
 */
public final class WordBounds {
  /** More than a caller's sums of floats can be off by. */
  private static final float ROUNDING = 1e-4f;

  private ScoredRanks[] lists = new ScoredRanks[4];
  private float[] shifts = new float[lists.length];

  /** By list: the most that it gives any word. */
  private float[] tops = new float[lists.length];

  private int size;
  private int bestRank;

  /** Adds a list, to each of whose log10 probabilities {@code shift} is added. */
  public void add(ScoredRanks list, float shift) {
    if (size == lists.length) {
      lists = Arrays.copyOf(lists, 2 * size);
      shifts = Arrays.copyOf(shifts, 2 * size);
      tops = Arrays.copyOf(tops, 2 * size);
    }
    lists[size] = list;
    tops[size] = list.highest() + shift;
    shifts[size++] = shift;
  }

  /**
   * Returns a log10 probability that no word with a rank in {@code [from, to)} exceeds. It is minus
   * infinity if there is no such word, and may be so if they are all below {@code least}.
   */
  public float highest(int from, int to, float least) {
    float highest = Float.NEGATIVE_INFINITY;
    float wanted = least - ROUNDING;
    for (int i = 0; i < size && from < to; i++) {
      int entry =
          tops[i] < wanted ? ScoredRanks.NO_ENTRY : lists[i].best(from, to, wanted - shifts[i]);
      if (entry != ScoredRanks.NO_ENTRY) {
        float bound = lists[i].log10Prob(entry) + shifts[i];
        if (bound >= wanted && bound > highest) {
          highest = bound;
          wanted = bound;
          bestRank = lists[i].rank(entry);
        }
      }
    }
    return highest;
  }

  /** Returns the rank of the word that set the last finite result of {@link #highest}. */
  public int bestRank() {
    return bestRank;
  }
}
