package dev.keygram.formats.model;

/** The case in which a model writes its words. */
public enum LetterCase {
  /** Every word is in lower case, or its script has no case. */
  LOWER,
  /** Every word is in upper case. */
  UPPER,
  /** Case tells words apart. */
  MIXED
}
