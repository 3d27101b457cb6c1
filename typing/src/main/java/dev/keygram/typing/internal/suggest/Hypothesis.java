package dev.keygram.typing.internal.suggest;

import dev.keygram.typing.keyboard.Suggestion;

/**
 * Something that may have been meant.
 *
 * @param text as it would be written. A join's takes the place of the word before the space too
 * @param log10Prob of its words in their context. A join's is over that of the word before the
 *     space
 * @param unigram the log10 probability of its words with no context
 * @param slipCost the cost of the slips between it and what was typed
 * @param caseCost the cost of its capitals
 * @param score what it is ranked by
 */
record Hypothesis(
    String text,
    Suggestion.Kind kind,
    float log10Prob,
    float unigram,
    float slipCost,
    float caseCost,
    float score) {
  boolean isJoin() {
    return kind == Suggestion.Kind.JOIN;
  }

  /** Returns whether another would put the same text in the same place. */
  boolean isSameAs(Hypothesis other) {
    return text.equals(other.text) && isJoin() == other.isJoin();
  }

  /**
   * Returns what it makes of the typed word and of some text before that, which only a join
   * replaces.
   */
  String textAfter(String before) {
    return isJoin() ? text : before + text;
  }

  Hypothesis withScore(float other) {
    return new Hypothesis(text, kind, log10Prob, unigram, slipCost, caseCost, other);
  }
}
