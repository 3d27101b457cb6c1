package dev.keygram.formats.internal.table;

import java.util.Arrays;

/**
 * The n-grams of one order, sorted by their parent and then by their last word. A unigram's index
 * is its word's id. It is immutable, and shares its arrays: do not write to them.
 *
 * <p>A <em>blank</em> is an n-gram that the model lacks although it has longer ones that start with
 * it. Its probability is NaN and its back-off is 0.
 */
public final class Level {
  private final int[] words;
  private final float[] probs;

  // Both are empty at the top order.
  private final float[] backoffs;
  private final int[] childStarts;

  Level(int[] words, float[] probs, float[] backoffs, int[] childStarts) {
    this.words = words;
    this.probs = probs;
    this.backoffs = backoffs;
    this.childStarts = childStarts;
  }

  /** Returns the same n-grams with other values. */
  public Level withValues(float[] newProbs, float[] newBackoffs) {
    return new Level(words, newProbs, newBackoffs, childStarts);
  }

  Level withChildStarts(int[] starts) {
    return new Level(words, probs, backoffs, starts);
  }

  /** Returns the number of entries, blanks included. */
  public int size() {
    return words.length;
  }

  public boolean isTop() {
    return childStarts.length == 0;
  }

  public int word(int index) {
    return words[index];
  }

  public float prob(int index) {
    return probs[index];
  }

  public boolean isBlank(int index) {
    return Float.isNaN(probs[index]);
  }

  public float backoff(int index) {
    return isTop() ? 0 : backoffs[index];
  }

  public float[] probs() {
    return probs;
  }

  /** Returns every back-off, or none at the top order. */
  public float[] backoffs() {
    return backoffs;
  }

  /**
   * Returns where an entry's children start in the next level. They end at the next one's start.
   */
  public int childStart(int index) {
    return isTop() ? 0 : childStarts[index];
  }

  public boolean hasChildren(int index) {
    return childStart(index) < childStart(index + 1);
  }

  /** Returns the index of a word among the entries {@code [from, to)}, or a negative number. */
  public int search(int from, int to, int word) {
    // Siblings have distinct ids, so a word can't come later than its id says.
    return Arrays.binarySearch(words, from, (int) Math.min(to, from + 1L + word), word);
  }
}
