package dev.keygram.formats.spi.table;

import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.model.WordRole;

/**
 * Gives a table its valid words one at a time, keeping only their hashes. It is not thread-safe.
 */
public final class ValidWordsBuilder {
  private final NgramTrie table;
  private final ValidWords.Builder builder;

  /** Starts with no words, whatever the table has. */
  public ValidWordsBuilder(NgramTable ngrams) {
    table = NgramTrie.of(ngrams);
    builder = new ValidWords.Builder(table.vocabulary());
  }

  /** Adds a word or a part of compounds, in any case. Repeats do no harm. */
  public void add(String text, WordRole role) {
    builder.add(text, role);
  }

  /**
   * Returns a table with the same n-grams, and these valid words. Call it only once.
   *
   * @param complete whether they are meant to be all the words of their language
   */
  public NgramTable build(boolean complete) {
    return table.withDictionary(builder.build(complete));
  }
}
