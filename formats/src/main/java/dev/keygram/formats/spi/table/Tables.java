package dev.keygram.formats.spi.table;

import dev.keygram.formats.internal.mix.Interpolation;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.network.ContextNetwork;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Looks inside tables, and interpolates them. */
public final class Tables {
  /**
   * The note on what training took a token to be: "words" or "characters", either of them followed
   * by " and punctuation", or "tokenized" or "counts" where the input decided.
   */
  public static final String TEXT_NOTE = NgramTrie.TEXT_NOTE;

  private Tables() {}

  /**
   * Returns the notes on how a table was made, which become properties of a file compiled from it.
   */
  public static Map<String, String> provenance(NgramTable table) {
    return NgramTrie.of(table).provenance();
  }

  /** Returns a table with the same n-grams, and this network in place of any that it has. */
  public static NgramTable withNetwork(NgramTable table, ContextNetwork network) {
    return NgramTrie.of(table).withNetwork(network);
  }

  /**
   * Returns the log10 probability of the last of the ids {@code words[from, to)} after the others.
   */
  public static float log10Prob(NgramTable table, int[] words, int from, int to) {
    NgramTrie trie = NgramTrie.of(table);
    return trie.log10Prob(words, Math.max(from, to - trie.order()), to);
  }

  /**
   * Returns one back-off model with the n-grams, valid words and written forms of all the tables.
   *
   * @param weights one for each table, above 0 and adding up to 1
   * @param locale that of the result
   * @param provenance the result's notes
   */
  public static NgramTable interpolate(
      List<NgramTable> tables,
      List<Double> weights,
      Locale locale,
      Map<String, String> provenance,
      ProgressListener listener) {
    return Interpolation.mix(tables.stream().map(NgramTrie::of).toList(), weights, locale, listener)
        .withProvenance(provenance);
  }
}
