package dev.keygram.formats.model;

import java.util.List;

/**
 * All of a model's n-grams with their exact values, on the heap. It is what training and importing
 * give, and what pruning, compiling and exporting take. To score with it, compile it to a {@link
 * LanguageModel}. It takes about 16 bytes an n-gram.
 *
 * <p>It is immutable, and any number of threads may share it. Only Keygram implements it.
 */
public interface NgramTable {
  /** Returns the words of its n-grams. */
  Vocabulary vocabulary();

  /** Returns the number of n-grams of each order, unigrams first. */
  List<Long> counts();
}
