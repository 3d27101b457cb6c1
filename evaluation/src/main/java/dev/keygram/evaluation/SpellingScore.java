package dev.keygram.evaluation;

import java.util.List;

/**
 * How well flags match the errors in a test set. A flag is right if it is on a word that differs
 * from the intended one.
 *
 * @param words the words in the set
 * @param cleanWords those in its lines without an error
 * @param realWord the results for the words that the model knows
 * @param nonWord the results for the others
 * @param wordsPerSecond the speed of checking at the threshold, on one thread
 */
public record SpellingScore(
    long words, long cleanWords, Kind realWord, Kind nonWord, double wordsPerSecond) {
  /**
   * The results of the flags that have at least some confidence. A share of nothing is NaN.
   *
   * @param minConfidence that confidence
   * @param precision the share of those flags that are right
   * @param recall the share of the errors that they find
   * @param fixed the share of the errors whose first suggestion is the intended word
   * @param falseFlagsPerThousand the flags in 1,000 words of clean lines
   */
  public record Point(
      double minConfidence,
      double precision,
      double recall,
      double fixed,
      double falseFlagsPerThousand) {}

  /**
   * The results for one kind of word.
   *
   * @param errors the words of this kind that differ from the intended ones
   * @param recallAtPrecision the best recall at any confidence where 80% of the flags are right
   * @param atThreshold the results at the speller's own threshold, or at the one that was set
   * @param curve the results from a confidence of 0 up, in steps of 0.05
   */
  public record Kind(long errors, double recallAtPrecision, Point atThreshold, List<Point> curve) {
    public Kind {
      curve = List.copyOf(curve);
    }
  }
}
