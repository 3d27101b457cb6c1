package dev.keygram.formats.spi.model;

import dev.keygram.formats.model.Vocabulary;

/** A vocabulary that knows whether its valid words are meant to be all of the language's. */
public interface DictionaryCoverage {
  /**
   * Returns whether its valid words come from another speller's dictionary, so that a word which is
   * neither among them nor in the vocabulary is misspelled. A plain list may be only a few extras.
   */
  boolean hasCompleteDictionary();

  /** Returns the same for any vocabulary. */
  static boolean isComplete(Vocabulary vocabulary) {
    return vocabulary instanceof DictionaryCoverage coverage && coverage.hasCompleteDictionary();
  }
}
