package dev.keygram.typing.internal.language;

/**
 * What counts for or against putting a correction in the place of a word when a space is typed. Its
 * log10 odds are the sum of each feature's value times that feature's weight. "Typed" is the word
 * as it stands, and "meant" is the correction. Probabilities and costs are in log10.
 */
public enum CommitFeature {
  /** Always 1. */
  BIAS,
  /** The correction's probability in its context, over the typed word's. */
  PROBABILITY_GAIN,
  /** The correction's unigram probability, over that of a middling word. */
  MEANT_FREQUENCY,
  /** The same for the typed word. For a non-word it comes from the probability of its letters. */
  TYPED_FREQUENCY,
  /** The probability of each typed letter, over that of a middling letter. */
  TYPED_LETTERS,
  /** One over the typed word's length. */
  SHORTNESS,
  /** What the error model charges for the slips. */
  SLIP_COST,
  /** The same for each typed letter, since a short word is close to many others. */
  SLIP_COST_PER_LETTER,
  /** What the correction's capitals cost, given those that were typed. */
  MEANT_CASE_COST,
  /** How unusual the typed capitals are for the typed word. */
  TYPED_CASE_COST,

  // The kind of correction, as 0 or 1 unless it says otherwise.
  ONLY_CAPITALS,

  ONLY_APOSTROPHE,
  /** If it only adds an apostrophe: its unigram probability over the typed word's. */
  APOSTROPHE_FREQUENCY,
  /** It is the typed word with another ending. */
  ENDING,
  FIRST_LETTER,
  SPLIT,
  JOIN,

  // Signs that the typed word is right, as 0 or 1.
  /** The model's list of valid words has it. A long word of that list is never corrected. */
  IN_DICTIONARY,
  /** It is a known word with an ending. */
  INFLECTED,
  CAPITAL_AT_START,
  CAPITAL_INSIDE,
  /** It has a capital after its first letter. */
  MORE_CAPITALS;

  public static final int COUNT = values().length;

  /** Returns its place in an array of weights or values. */
  @SuppressWarnings("EnumOrdinal") // The arrays are never stored.
  public int index() {
    return ordinal();
  }
}
