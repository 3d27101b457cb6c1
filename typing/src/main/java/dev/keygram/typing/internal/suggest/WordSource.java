package dev.keygram.typing.internal.suggest;

import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.predict.WordBounds;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.List;

/**
 * Some words in alphabetical order, with their probabilities after one context. A word is named by
 * its rank in that order.
 */
interface WordSource {
  /** Returns a trie of the folded words, with the same ranks. */
  WordTrie trie();

  /** Returns the rules by which the words are folded and cased. */
  LocaleRules rules();

  WordBounds bounds();

  int length(int rank);

  /** Returns whether a word may be offered at all. */
  boolean mayOffer(int rank);

  /** Returns whether a word runs on into the next, as "l'" does. */
  boolean isElided(int rank);

  float log10Prob(int rank);

  /** Returns a word's log10 probability with no context. */
  float unigram(int rank);

  /** Returns the ways to write a word, commonest first. */
  List<WrittenForms.Form> forms(int rank);

  /** Returns the words that may follow one. */
  WordSource after(int rank);
}
