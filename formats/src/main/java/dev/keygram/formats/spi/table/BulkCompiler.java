package dev.keygram.formats.spi.table;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.Decompiler;
import dev.keygram.formats.internal.backoff.Format;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.prune.BackoffWeights;
import dev.keygram.formats.internal.prune.BudgetSearch;
import dev.keygram.formats.internal.prune.StolckePruner;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Compiles one table many times, at each format's default options, and does the work that the
 * results share only once. Any number of threads may share it.
 */
public final class BulkCompiler {
  private final NgramTrie table;
  private final Supplier<StolckePruner> pruner;
  private final Map<String, Extremes> byFormat = new LinkedHashMap<>();

  /** The largest model of one format, and the size of its smallest, which has only unigrams. */
  private record Extremes(Supplier<BackoffModel> whole, Supplier<Long> leastBytes) {}

  public BulkCompiler(NgramTable ngrams) {
    table = NgramTrie.of(ngrams);
    pruner = Suppliers.memoize(() -> new StolckePruner(table));
    for (Format format : Formats.all()) {
      byFormat.put(
          format.name(),
          new Extremes(
              Suppliers.memoize(() -> compile(table, format)),
              Suppliers.memoize(
                  () -> compile(pruner.get().keepBest(0), format).info().sizeBytes())));
    }
  }

  /** Returns a whole table in every format, by the formats' names. It works on all cores. */
  public static Map<String, LanguageModel> inEveryFormat(NgramTable table) {
    return new LinkedHashMap<>(Formats.compileAll(NgramTrie.of(table)));
  }

  /**
   * Returns a small copy of a listable model, with all of its words and its commonest n-grams. That
   * is far quicker than pruning by entropy, and gives a worse model.
   *
   * @param share the least share of a text's tokens at which a kept n-gram is expected to end
   */
  public static NgramTable commonNgramsOf(LanguageModel model, double share) {
    return BackoffWeights.recompute(
        Decompiler.toTable((BackoffModel) model, (float) Math.log10(share)));
  }

  /** Returns an exact model of a table's unigrams alone, which is quick to build. */
  public static LanguageModel unigramsOf(NgramTable table) {
    return compile(NgramTrie.of(table).select((n, index) -> false), Formats.named("exact"));
  }

  /** Returns the table pruned to fit a size, or nothing if even its unigrams do not fit. */
  public Optional<LanguageModel> within(String formatName, long budgetBytes) {
    Format format = Formats.named(formatName);
    Extremes extremes = requireNonNull(byFormat.get(formatName));
    BackoffModel whole = extremes.whole().get();
    if (whole.info().sizeBytes() <= budgetBytes) {
      return Optional.of(whole);
    } else if (extremes.leastBytes().get() > budgetBytes) {
      return Optional.empty();
    }
    return Optional.of(
        BudgetSearch.fill(
            pruner.get(), whole.info().sizeBytes(), budgetBytes, kept -> compile(kept, format)));
  }

  private static BackoffModel compile(NgramTrie kept, Format format) {
    return BackoffModel.compile(kept, format, FormatOptions.NONE);
  }
}
