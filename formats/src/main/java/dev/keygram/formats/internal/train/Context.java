package dev.keygram.formats.internal.train;

import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrays;

/** The words after one context, while their probabilities are worked out. It is not thread-safe. */
final class Context {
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
}
