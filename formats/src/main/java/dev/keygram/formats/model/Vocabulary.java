package dev.keygram.formats.model;

import java.util.Locale;

/** A model's words, with ids from 0 up. After {@code <unk>}, likelier words have lower ids. */
public interface Vocabulary {
  /** The id of {@code <unk>}, which stands for every word that the model lacks. */
  int UNKNOWN = 0;

  /** Returns the number of words, counting {@code <unk>} and any sentence markers. */
  int size();

  /** Returns the id of exactly this word, or {@link #UNKNOWN}. */
  int id(String word);

  /** Returns the id of the word in {@code utf8[from, to)}, or {@link #UNKNOWN}. */
  int id(byte[] utf8, int from, int to);

  /**
   * Returns whether a word, in any case, is in the model's optional list of valid words beyond
   * these.
   */
  boolean inDictionary(String word);

  /**
   * Returns the locale by whose rules text is fitted to these words, or {@link Locale#ROOT} for
   * none.
   */
  default Locale locale() {
    return Locale.ROOT;
  }

  /** Returns the word with this id. */
  String word(int id);

  /** Returns the id of {@code <s>}, or {@link LanguageModel#BREAK} if the model has none. */
  int sentenceStart();

  /** Returns the id of {@code </s>}, or {@link LanguageModel#BREAK} if the model has none. */
  int sentenceEnd();
}
