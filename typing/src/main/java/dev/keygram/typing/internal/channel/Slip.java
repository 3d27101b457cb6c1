package dev.keygram.typing.internal.channel;

/** A kind of slip. Each has one cost in {@link SlipCosts}. */
public enum Slip {
  // A wrong letter, by how far its key is from the right one.
  /** The keys share a side. */
  ADJACENT_KEY,
  /** The keys share a corner, or part of a side. */
  DIAGONAL_KEY,
  /** The keys are about two apart. */
  NEAR_KEY,
  FAR_KEY,
  /** A neighbouring key, although the touch was well inside it. */
  AIMED_AT_NEIGHBOUR,
  /** A letter lacks its accent. */
  MISSING_ACCENT,

  MISSING_LETTER,
  MISSING_FIRST_LETTER,
  /** One letter stands for two of the same. */
  MISSING_DOUBLE,
  /** An apostrophe or a hyphen is missing. */
  MISSING_SIGN,

  EXTRA_LETTER,
  /** The extra letter's key is next to that of the letter before or after it. */
  EXTRA_NEIGHBOUR,
  /** A letter is typed twice. */
  EXTRA_DOUBLE,
  EXTRA_APOSTROPHE,

  /** Two letters are in each other's place. */
  SWAP,

  MISSING_SPACE,
  EXTRA_SPACE,
  /** A key next to the space bar stands for a space. */
  KEY_FOR_SPACE,
  /** A space stands for a key next to the space bar. */
  SPACE_FOR_KEY;

  /**
   * Returns whether it can only befall a sign, an accent or a double letter. These are the cheapest
   * kinds.
   */
  boolean needsCertainLetters() {
    return this == MISSING_SIGN || this == MISSING_ACCENT || this == MISSING_DOUBLE;
  }
}
