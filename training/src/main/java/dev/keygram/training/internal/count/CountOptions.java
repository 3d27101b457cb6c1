package dev.keygram.training.internal.count;

import dev.keygram.formats.spi.Setting;
import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Which n-grams to count and keep.
 *
 * @param minCounts how often an n-gram must occur to be kept, by order; the last holds for the
 *     higher ones. Rarer words become {@code <unk>}
 * @param vocabulary the model's words, or none to take the text's
 * @param maxWords the most words to keep, besides {@code <unk>} and the sentence markers
 */
public record CountOptions(int order, List<Long> minCounts, List<String> vocabulary, int maxWords)
    implements Serializable {
  /** The highest order that can be trained. */
  public static final int MAX_ORDER = 16;

  public CountOptions {
    checkOrder(order);
    Setting.MAX_WORDS.check(maxWords > 0, "must be at least 1");
    Setting.MIN_COUNTS.check(
        !minCounts.isEmpty() && minCounts.size() <= order && Collections.min(minCounts) > 0,
        "takes up to one number for each order, each at least 1, such as 1,1,2");
    Setting.MIN_COUNTS.check(
        vocabulary.isEmpty() || minCounts.get(0) == 1,
        "must start with 1 if it goes with %s",
        Setting.VOCABULARY.phrase());
  }

  /** Refuses an order that can't be trained. */
  public static void checkOrder(int order) {
    Setting.ORDER.check(order >= 1 && order <= MAX_ORDER, "must be from 1 to %s", MAX_ORDER);
  }

  /** Returns whether a minimum count drops n-grams of two words or more. */
  public boolean cutsOff() {
    return minCountOfParts(order + 1) > 1;
  }

  public long minCount(int n) {
    return minCounts.get(Math.min(n, minCounts.size()) - 1);
  }

  /**
   * Returns the count from which an n-gram is sure to keep every shorter one inside it. Words play
   * no part, because a rare one is replaced and not dropped.
   */
  public long minCountOfParts(int n) {
    return IntStream.range(2, n).mapToLong(this::minCount).max().orElse(0);
  }
}
