package dev.keygram.typing.internal.predict;

import java.util.Arrays;

/**
 * Bounds the probabilities of the words after one context. A word's probability is at most the
 * highest that some lists give it, each shifted by its own back-off weight. Threads may share it
 * once all its lists are added.
 */
public final class WordBounds {
  /** More than a caller's sums of floats can be off by. */
  private static final float ROUNDING = 1e-4f;

  private ScoredRanks[] lists = new ScoredRanks[4];
  private float[] shifts = new float[lists.length];

  /** By list: the most that it gives any word. */
  private float[] tops = new float[lists.length];

  private boolean[] isUnigrams = new boolean[lists.length];
  private float unigramShift = Float.NEGATIVE_INFINITY;
  private int size;

  /** Adds a list, to each of whose log10 probabilities {@code shift} is added. */
  public void add(ScoredRanks list, float shift) {
    if (size == lists.length) {
      lists = Arrays.copyOf(lists, 2 * size);
      shifts = Arrays.copyOf(shifts, 2 * size);
      tops = Arrays.copyOf(tops, 2 * size);
      isUnigrams = Arrays.copyOf(isUnigrams, 2 * size);
    }
    lists[size] = list;
    tops[size] = list.highest() + shift;
    shifts[size++] = shift;
  }

  /** Adds a model's list of all its words with no context. */
  void addUnigrams(ScoredRanks list, float shift) {
    add(list, shift);
    isUnigrams[size - 1] = true;
    unigramShift = Math.max(unigramShift, shift);
  }

  /**
   * Finds the word with the highest bound among the ranks {@code [from, to)}. Returns its {@link
   * #bound} and its {@link #rank} in one number. The bound is minus infinity if there is no such
   * word, and may be so if they are all below {@code least}.
   */
  public long best(int from, int to, float least) {
    int bestRank = 0;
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
    return (long) Float.floatToRawIntBits(highest) << Integer.SIZE | bestRank;
  }

  /**
   * Returns whether a word with a rank in {@code [from, to)}, which is not empty, may reach {@code
   * least}. It spares {@link #best}'s reads of the unigrams.
   *
   * @param unigram the highest log10 probability of those words with no context
   */
  public boolean mayReach(int from, int to, float unigram, float least) {
    float wanted = least - ROUNDING;
    if (unigram + unigramShift >= wanted) {
      return true;
    }
    for (int i = 0; i < size; i++) {
      if (tops[i] >= wanted
          && !isUnigrams[i]
          && lists[i].best(from, to, wanted - shifts[i]) != ScoredRanks.NO_ENTRY) {
        return true;
      }
    }
    return false;
  }

  /** Returns the log10 probability in a result of {@link #best}. */
  public static float bound(long best) {
    return Float.intBitsToFloat((int) (best >>> Integer.SIZE));
  }

  /** Returns the rank in a result of {@link #best}. */
  public static int rank(long best) {
    return (int) best;
  }

  /** Returns a log10 probability that no word exceeds. */
  public float highest() {
    float highest = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      highest = Math.max(highest, tops[i]);
    }
    return highest;
  }
}
