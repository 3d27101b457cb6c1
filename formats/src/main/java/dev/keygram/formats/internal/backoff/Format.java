package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.NgramTrie;

/** A way to store the n-grams above the unigrams. It has no state. */
public interface Format {
  /** Returns what users and files call it. */
  String name();

  /** Returns the version of its layout, which rises whenever an older reader would go wrong. */
  default int version() {
    return 1;
  }

  /** Returns every setting that it has, at its default. */
  FormatOptions defaults();

  /** Throws an {@link IllegalArgumentException} if it can't work with these options. */
  default void check(FormatOptions options) {}

  /**
   * Adds its sections to a file. The same table and options must give the same bytes.
   *
   * @return the entries that it kept, with the unigrams' values as they are to be stored
   */
  NgramTrie write(NgramTrie table, FormatOptions options, ModelFile file);

  /** Opens the n-grams of order {@code n}, from 2 up to the model's {@code order}. */
  OrderIndex open(ModelFile file, int n, int order);

  /** Returns what scores single words with these orders, of which there are at least two. */
  default BackoffScorer scorer(OrderIndex[] indexes, boolean gapless) {
    return new BackoffScorer(indexes, gapless);
  }
}
