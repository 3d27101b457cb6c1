package dev.keygram.typing.internal.decode;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;

/**
 * What a word that the model lacks costs, on top of the model's score for it, where it competes
 * with other words. The model scores it as {@code <unk>}, which is the mass of all unseen words
 * together and can be likelier than most real ones.
 */
public final class UnknownWords {
  /** The log10 of the number of unseen words, which IRSTLM too takes to be ten million. */
  private static final double LOG10_UNSEEN = 7;

  /** The log10 unigram probability of a word that only a lexicon has. */
  static final double LEXICON_WORD = -8;

  private UnknownWords() {}

  /**
   * Returns the cost of a caller's word: its share of {@code <unk>}. A model without {@code <unk>}
   * has no mass to share, and its score for the word is low enough already.
   */
  public static double candidateCost(LanguageModel model) {
    return unigram(model) > Vocabularies.DEFAULT_UNKNOWN_LOG10 ? LOG10_UNSEEN : 0;
  }

  /**
   * Returns the cost of a lexicon's word. It is known to be a real word, so it counts as a very
   * rare one whatever the model gives {@code <unk>}. The cost is negative if that is less.
   */
  static double lexiconCost(LanguageModel model) {
    return Math.max(Vocabularies.DEFAULT_UNKNOWN_LOG10, unigram(model)) - LEXICON_WORD;
  }

  private static float unigram(LanguageModel model) {
    return model.score(model.newState(), Vocabulary.UNKNOWN, model.newState());
  }
}
