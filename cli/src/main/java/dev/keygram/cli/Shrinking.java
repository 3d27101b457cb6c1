package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.prune.StolckePruner;
import dev.keygram.formats.internal.prune.VocabularyLimit;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.loadtest.report.Numbers;
import org.jspecify.annotations.Nullable;

/** The steps that make a table smaller, with what they did. */
final class Shrinking {
  private Shrinking() {}

  static void check(@Nullable Integer maxWords, @Nullable Double threshold) {
    checkArgument(maxWords == null || maxWords > 0, "--max-vocab must be at least 1");
    checkArgument(
        threshold == null || threshold >= 0,
        "the pruning threshold must be 0 or more, such as 1e-8");
  }

  /** Applies the steps that are not null. */
  static NgramTrie apply(
      Terminal terminal, NgramTrie table, @Nullable Integer maxWords, @Nullable Double threshold) {
    if (maxWords == null && threshold == null) {
      return table;
    }
    terminal.note("Pruning " + Numbers.counts(table.counts()) + " n-grams...");
    NgramTrie limited = maxWords == null ? table : VocabularyLimit.apply(table, maxWords);
    return threshold == null ? limited : new StolckePruner(limited).prune(threshold);
  }
}
