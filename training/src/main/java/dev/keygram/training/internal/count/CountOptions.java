package dev.keygram.training.internal.count;

import com.google.common.collect.Comparators;
import dev.keygram.formats.spi.Setting;
import java.util.Comparator;
import java.util.List;

/**
 * Which n-grams to count and keep.
 *
 * @param minCounts how often an n-gram must occur to be kept, by order; the last holds for the
 *     higher ones. Rarer words become {@code <unk>}
 * @param vocabulary the model's words, or none to take the text's
 * @param maxWords the most words to keep, besides {@code <unk>} and the sentence markers
 */
public record CountOptions(int order, List<Long> minCounts, List<String> vocabulary, int maxWords) {
  /** The highest order that can be trained. */
  public static final int MAX_ORDER = 16;

  public CountOptions {
    Setting.MIN_COUNTS.check(
        !minCounts.isEmpty()
            && minCounts.size() <= order
            && minCounts.get(0) > 0
            && Comparators.isInOrder(minCounts, Comparator.naturalOrder()),
        "takes up to one number for each order, each at least 1 and none below the one before, such"
            + " as 1,1,2");
    Setting.MIN_COUNTS.check(
        vocabulary.isEmpty() || minCounts.get(0) == 1,
        "must start with 1 if it goes with %s",
        Setting.VOCABULARY.phrase());
  }

  public long minCount(int n) {
    return minCounts.get(Math.min(n, minCounts.size()) - 1);
  }
}
