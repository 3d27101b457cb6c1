package dev.keygram.formats.spi.model;

/** What a spelling dictionary says of a string. */
public enum WordRole {
  /** It is a word by itself. */
  WORD,
  /** It may start a compound, as "Arbeits" does "Arbeitszeit". */
  FIRST_PART,
  /** It may stand between two other parts of a compound. */
  MIDDLE_PART,
  /** It may end a compound. */
  LAST_PART,
  /** It is no compound, although it splits into the parts of one. */
  NO_COMPOUND
}
