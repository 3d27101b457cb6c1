package dev.keygram.formats.spi.table;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.model.NgramTable;
import java.util.Map;

/**
 * Collects n-grams in any order, and makes a table of them. The table does not depend on that
 * order. It is not thread-safe.
 */
public final class NgramTableBuilder {
  private final TableBuilder builder = new TableBuilder();

  /** Starts a table of this order, which it keeps even if no n-gram is that long. */
  public NgramTableBuilder(int order) {
    builder.ensureOrder(order);
  }

  /**
   * Returns the number by which {@link #add} knows a word. {@code <unk>} is 0, and new words count
   * up from 1. Every word but {@code <unk>} must get a unigram. The table's own ids will differ.
   */
  @CanIgnoreReturnValue
  public int addWord(String word) {
    return builder.addWord(word);
  }

  /** Sets the log10 values of the n-gram with these word numbers. The array may be reused. */
  public void add(int[] words, float log10Prob, float log10Backoff) {
    builder.add(words, words.length, log10Prob, log10Backoff);
  }

  /**
   * Returns the table, after which the builder can't be used.
   *
   * @param provenance notes that become properties of every file compiled from the table
   */
  public NgramTable build(Map<String, String> provenance) {
    return builder.build().withProvenance(provenance);
  }
}
