package dev.keygram.typing.internal.predict;

/**
 * Some words by their alphabetical ranks, each with an upper bound on its log10 probability, in
 * about 7 bytes a word. It finds the likeliest word of any range of ranks. It is immutable.
 *
 * <p>An <em>entry</em> is an int with a word's rank in its low bits and its probability, rounded
 * up, above them, so the largest entry is the likeliest word. The ranks are cut into equal
 * <em>spans</em> that hold a few entries each, and a directory has each span's largest. A search
 * asks only for words above some probability, so the directory alone answers most of its questions.
 */
public final class ScoredRanks {
  /** What {@link #best} gives for a range with no word that is likely enough. */
  static final int NO_ENTRY = -1;

  private static final int ENTRIES_PER_SPAN = 2;
  private static final int SPANS_PER_BLOCK = 16;

  /** Probabilities below this are rounded up to it. */
  private static final float LOWEST = -16;

  /** No model gives more, but a file may. */
  private static final float HIGHEST = 16;

  private final int rankBits;
  private final int spanBits;
  private final float step;
  private final float stepsPerUnit;
  private final int size;
  private final int top;
  private final int spans;

  /**
   * In one array, so that a short list is one read from memory: for each span, where its entries
   * start and the largest of them; where the last span's end; the largest entry of each block of
   * spans; and the entries, span by span.
   */
  private final int[] data;

  /**
   * Takes the ranks of some words, in any order, with their log10 probabilities.
   *
   * @param rankCount the number of words that there are
   */
  public ScoredRanks(int[] ranks, float[] log10Probs, int count, int rankCount) {
    size = count;
    rankBits = Math.max(Short.SIZE, bitLength(rankCount));
    step = (HIGHEST - LOWEST) / (Integer.MAX_VALUE >>> rankBits);
    stepsPerUnit = 1 / step;
    spanBits = bitLength(rankCount / Math.max(1, count / ENTRIES_PER_SPAN));
    spans = (rankCount >>> spanBits) + 1;
    int entriesStart = blockIndex(spans - 1) + 1;
    data = new int[entriesStart + count];
    for (int i = 0; i < count; i++) {
      data[2 * (ranks[i] >>> spanBits)]++;
    }
    // Each span's start stands at its end at first, and moves back as the span is filled.
    for (int span = 0, end = entriesStart; span <= spans; span++) {
      end += data[2 * span];
      data[2 * span] = end;
    }
    for (int span = 0; span < spans; span++) {
      data[2 * span + 1] = NO_ENTRY;
      data[blockIndex(span)] = NO_ENTRY;
    }
    int largest = NO_ENTRY;
    for (int i = 0; i < count; i++) {
      int span = ranks[i] >>> spanBits;
      int entry =
          Math.min(level(log10Probs[i]) + 2, Integer.MAX_VALUE >>> rankBits) << rankBits | ranks[i];
      data[--data[2 * span]] = entry;
      data[2 * span + 1] = Math.max(data[2 * span + 1], entry);
      data[blockIndex(span)] = Math.max(data[blockIndex(span)], entry);
      largest = Math.max(largest, entry);
    }
    top = largest;
  }

  private static int bitLength(int number) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(number);
  }

  /** Returns a probability's number of steps above the lowest, give or take one for rounding. */
  private int level(float log10Prob) {
    return log10Prob > LOWEST
        ? (int) (((log10Prob < HIGHEST ? log10Prob : HIGHEST) - LOWEST) * stepsPerUnit)
        : 0;
  }

  private int blockIndex(int span) {
    return 2 * spans + 1 + span / SPANS_PER_BLOCK;
  }

  int size() {
    return size;
  }

  /** Returns a log10 probability that none of its words exceeds. */
  float highest() {
    return top == NO_ENTRY ? Float.NEGATIVE_INFINITY : log10Prob(top);
  }

  /**
   * Returns the entry of the likeliest word with a rank in {@code [from, to)}, which is not empty.
   * It may give {@link #NO_ENTRY} if that word's log10 probability is below {@code least}.
   */
  int best(int from, int to, float least) {
    int tooLow = (Math.max(0, level(least) - 2) << rankBits) - 1;
    int first = from >>> spanBits;
    int last = (to - 1) >>> spanBits;
    int best = tooLow;
    if (first < last) {
      if (isWithin(top, from, to)) {
        return top;
      }
      best = bestInSpan(last, from, to, bestOfSpans(first + 1, last, best));
    }
    best = bestInSpan(first, from, to, best);
    return best == tooLow ? NO_ENTRY : best;
  }

  /** Returns the largest of an entry and those of the spans {@code [from, to)}. */
  private int bestOfSpans(int from, int to, int soFar) {
    int best = soFar;
    for (int span = from; span < to; ) {
      int blockEnd = Math.min(to, (span / SPANS_PER_BLOCK + 1) * SPANS_PER_BLOCK);
      int blockBest = data[blockIndex(span)];
      if (blockEnd - span == SPANS_PER_BLOCK) {
        best = Math.max(best, blockBest);
      } else if (blockBest > best) {
        for (; span < blockEnd; span++) {
          best = Math.max(best, data[2 * span + 1]);
        }
      }
      span = blockEnd;
    }
    return best;
  }

  /**
   * Returns the largest of an entry and those of one span that have a rank in {@code [from, to)}.
   */
  private int bestInSpan(int span, int from, int to, int soFar) {
    int largest = data[2 * span + 1];
    if (largest <= soFar) {
      return soFar;
    } else if (isWithin(largest, from, to)) {
      return largest;
    }
    int best = soFar;
    for (int i = data[2 * span]; i < data[2 * span + 2]; i++) {
      int rank = rank(data[i]);
      // All ones outside the range. A branch here would often be mispredicted.
      int outside = ((rank - from) | (to - 1 - rank)) >> 31;
      best = Math.max(best, data[i] | outside);
    }
    return best;
  }

  private boolean isWithin(int entry, int from, int to) {
    return ((rank(entry) - from) | (to - 1 - rank(entry))) >= 0;
  }

  int rank(int entry) {
    return entry & ((1 << rankBits) - 1);
  }

  float log10Prob(int entry) {
    return LOWEST + step * (entry >>> rankBits);
  }
}
