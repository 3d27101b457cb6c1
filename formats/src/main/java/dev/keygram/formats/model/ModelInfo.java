package dev.keygram.formats.model;

import java.util.List;

/**
 * Facts about a model.
 *
 * @param format the format's name, such as {@code hashtbo}
 * @param counts the stored n-grams of each order, unigrams first
 * @param sizeBytes the size of the model's file
 * @param falsePositiveRate the chance that looking up an absent n-gram finds something
 * @param listable whether the format keeps the n-grams themselves, so that they can be exported
 * @param letterCase the case of the model's words
 */
public record ModelInfo(
    String format,
    List<Long> counts,
    long sizeBytes,
    double falsePositiveRate,
    boolean listable,
    LetterCase letterCase) {
  public ModelInfo {
    counts = List.copyOf(counts);
  }

  /** Returns the number of words in the longest n-grams. */
  public int order() {
    return counts.size();
  }

  /** Returns the number of stored n-grams of all orders. */
  public long ngramCount() {
    return counts.stream().mapToLong(Long::longValue).sum();
  }
}
