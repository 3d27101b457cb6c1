package dev.keygram.formats.internal.train;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Comparators;
import java.util.Comparator;
import java.util.List;

/**
 * What to train.
 *
 * @param minCounts how often an n-gram must occur to be kept, by order; the last holds for the
 *     higher ones. Rarer words become {@code <unk>}
 * @param vocabulary the model's words, or none to take the text's
 * @param maxWords the most words to keep, besides {@code <unk>} and the sentence markers
 */
public record Recipe(int order, List<Long> minCounts, List<String> vocabulary, int maxWords) {
  /** The highest order that can be trained. */
  public static final int MAX_ORDER = 16;

  public Recipe {
    checkArgument(order >= 1 && order <= MAX_ORDER, "--order must be from 1 to %s", MAX_ORDER);
    checkArgument(maxWords > 0, "--max-vocab must be at least 1");
    checkArgument(
        !minCounts.isEmpty()
            && minCounts.size() <= order
            && minCounts.get(0) > 0
            && Comparators.isInOrder(minCounts, Comparator.naturalOrder()),
        "--min-count takes up to one number for each order, each at least 1 and none below the one"
            + " before, such as 1,1,2");
    checkArgument(
        vocabulary.isEmpty() || minCounts.get(0) == 1,
        "with --vocab, the first --min-count must be 1");
  }

  /** Keeps every n-gram and every word. */
  public Recipe(int order) {
    this(order, List.of(1L), List.of(), Integer.MAX_VALUE);
  }

  long minCount(int n) {
    return minCounts.get(Math.min(n, minCounts.size()) - 1);
  }
}
