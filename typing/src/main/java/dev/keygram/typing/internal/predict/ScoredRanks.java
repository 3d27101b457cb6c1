package dev.keygram.typing.internal.predict;

import com.google.common.primitives.Ints;
import java.util.Arrays;

/**
 * Some words in alphabetical order, each with an upper bound on its log10 probability, in about 5
 * bytes a word. It finds the likeliest word of any range in logarithmic time. It is immutable.
 *
 * <p>An entry is an int with a word's alphabetical rank in its low bits and its probability,
 * rounded up, above them, so the largest entry is the likeliest word. Each higher level holds the
 * largest of every {@link #BLOCK} entries of the level below. A directory says where each equal
 * span of ranks starts, so that finding a rank takes few reads from memory.
 */
public final class ScoredRanks {
  /** What {@link #best} gives for a range with no word. */
  static final int NO_ENTRY = -1;

  private static final int BLOCK = 16;
  private static final int ENTRIES_PER_SPAN = 4;

  /** Probabilities below this are rounded up to it. */
  private static final float LOWEST = -16;

  /** No model gives more, but a file may. */
  private static final float HIGHEST = 16;

  private final int[][] levels;
  private final int rankBits;
  private final int rankMask;
  private final float step;

  /**
   * By a rank shifted right by {@link #spanBits}: the index of the first entry from that span on.
   */
  private final int[] directory;

  private final int spanBits;

  /** Whether it has every rank, so that a rank is its own index. */
  private final boolean dense;

  /**
   * Takes the ranks of some words, in any order, with their log10 probabilities.
   *
   * @param rankCount the number of words that there are
   */
  public ScoredRanks(int[] ranks, float[] log10Probs, int count, int rankCount) {
    rankBits = Math.max(Short.SIZE, Integer.SIZE - Integer.numberOfLeadingZeros(rankCount));
    rankMask = (1 << rankBits) - 1;
    int steps = Integer.MAX_VALUE >>> rankBits;
    step = (HIGHEST - LOWEST) / steps;
    dense = count == rankCount;
    // With the rank on top the entries sort alphabetically, and then the two parts change places.
    int[] entries = new int[count];
    for (int i = 0; i < count; i++) {
      int level =
          Ints.constrainToRange(
              (int) ((Math.max(LOWEST, Math.min(HIGHEST, log10Probs[i])) - LOWEST) / step) + 2,
              0,
              steps);
      entries[i] = ranks[i] * (steps + 1) + level;
    }
    Arrays.sort(entries);
    for (int i = 0; i < count; i++) {
      entries[i] =
          ((entries[i] & steps) << rankBits) | (entries[i] >>> (Integer.SIZE - 1 - rankBits));
    }
    spanBits =
        Integer.SIZE
            - Integer.numberOfLeadingZeros(
                rankCount / Math.max(1, dense ? 1 : count / ENTRIES_PER_SPAN));
    directory = new int[(rankCount >>> spanBits) + 2];
    for (int entry : entries) {
      directory[(rank(entry) >>> spanBits) + 1]++;
    }
    for (int span = 1; span < directory.length; span++) {
      directory[span] += directory[span - 1];
    }
    int height = 1;
    for (int size = count; size > BLOCK; size = (size + BLOCK - 1) / BLOCK) {
      height++;
    }
    levels = new int[height][];
    levels[0] = entries;
    for (int level = 1; level < height; level++) {
      int[] below = levels[level - 1];
      levels[level] = new int[(below.length + BLOCK - 1) / BLOCK];
      for (int i = 0; i < below.length; i++) {
        levels[level][i / BLOCK] = Math.max(levels[level][i / BLOCK], below[i]);
      }
    }
  }

  int size() {
    return levels[0].length;
  }

  /** Returns the entry of the likeliest word with a rank in {@code [from, to)}. */
  int best(int from, int to) {
    int start = dense ? from : indexOf(from);
    if (start == size() || rank(levels[0][start]) >= to) {
      return NO_ENTRY;
    }
    int end = dense || to == from + 1 ? start + to - from : indexOf(to);
    int best = NO_ENTRY;
    for (int level = 0; start < end; level++) {
      int[] entries = levels[level];
      int wholeStart = (start + BLOCK - 1) / BLOCK;
      int wholeEnd = end / BLOCK;
      if (wholeStart >= wholeEnd || level + 1 == levels.length) {
        return largest(entries, start, end, best);
      }
      best =
          largest(
              entries, wholeEnd * BLOCK, end, largest(entries, start, wholeStart * BLOCK, best));
      start = wholeStart;
      end = wholeEnd;
    }
    return best;
  }

  private static int largest(int[] entries, int from, int to, int least) {
    int best = least;
    for (int i = from; i < to; i++) {
      best = Math.max(best, entries[i]);
    }
    return best;
  }

  /** Returns the first index whose rank is not below one. */
  private int indexOf(int rank) {
    int[] entries = levels[0];
    int low = directory[rank >>> spanBits];
    for (int size = directory[(rank >>> spanBits) + 1] - low; size > 0; ) {
      int half = size >>> 1;
      // All ones if the middle entry is below the rank. A branch here would be mispredicted half
      // the time.
      int below = ((entries[low + half] & rankMask) - rank) >> 31;
      low += (size - half) & below;
      size = half;
    }
    return low;
  }

  int rank(int entry) {
    return entry & rankMask;
  }

  float log10Prob(int entry) {
    return LOWEST + step * (entry >>> rankBits);
  }
}
