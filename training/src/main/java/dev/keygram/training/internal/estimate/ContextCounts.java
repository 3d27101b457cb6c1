package dev.keygram.training.internal.estimate;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** The words after one context, while their probabilities are worked out. It is not thread-safe. */
public final class ContextCounts {
  int size;
  int[] words = new int[0];

  /** Each word's count, which is 0 only for a unigram that the text lacks. */
  long[] counts = new long[0];

  /** Each word's probability one order down, until smoothing puts its own here. */
  double[] probs = new double[0];

  /** The counts of all words, with those that a cut-off drops. */
  long total;

  void add(int word, long count, boolean kept, double probBelow) {
    total += count;
    if (kept) {
      words = IntArrays.grow(words, size + 1);
      counts = LongArrays.grow(counts, size + 1);
      probs = DoubleArrays.grow(probs, size + 1);
      words[size] = word;
      counts[size] = count;
      probs[size++] = probBelow;
    }
  }

  void clear() {
    size = 0;
    total = 0;
  }

  /** Returns the count of the word at an index, less its discount. */
  double discounted(int index, double[] discounts) {
    return counts[index] - discounts[(int) Math.min(counts[index], discounts.length - 1)];
  }

  /** Returns how much of the total count the discounts and the cut-offs set free. */
  double freed(double[] discounts) {
    double freed = total;
    for (int i = 0; i < size; i++) {
      freed -= discounted(i, discounts);
    }
    return freed;
  }
}
