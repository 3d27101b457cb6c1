package dev.keygram.formats.spi.model;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import it.unimi.dsi.fastutil.ints.IntList;

/** A model that can name the words that it stores after a context, which exact prediction needs. */
public interface ListableModel extends LanguageModel {
  /**
   * Returns a way to list its n-grams. That may take time and memory to build, so keep it. Call
   * this only if {@code info().listable()}.
   */
  Listing listNgrams();

  /**
   * Reads the stored n-grams after the last {@code length} words of one of the model's states,
   * where {@code length} is from 1 to one less than the order. Any number of threads may share it.
   */
  interface Listing {
    /**
     * Returns, by ascending id, each word that has an entry after those words. An entry may be only
     * the start of longer n-grams, with no probability of its own.
     */
    IntList wordsAfter(State context, int length);

    /** Returns the log10 back-off of those words, or 0 if they have none. */
    float backoff(State context, int length);
  }
}
