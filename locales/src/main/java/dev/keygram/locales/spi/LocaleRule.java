package dev.keygram.locales.spi;

/** The rules that {@code rules.txt} may give a language. */
enum LocaleRule {
  /** "I" is the capital of "ı", and "İ" that of "i". */
  DOTLESS_I,
  /** Every noun has a capital, so one inside a sentence is no sign of a name. */
  CAPITAL_NOUNS,
  /** Code points, or ranges of them, in hexadecimal, that are dropped from words. */
  OPTIONAL_MARKS,
  /** Pairs such as {@code a=b}: the first letter is a common stand-in for the second. */
  REPLACE,
  /** Pairs such as {@code a=b}: the search takes the first letter as the second. */
  SEARCH_AS,
  /** The search takes Hangul syllables as the keys that type them. */
  JAMO,
  /** Signs that end a sentence, besides those that do in any language. */
  SENTENCE_ENDS,
  /** A word's letters up to an apostrophe are a word of their own, as in "l'eau". */
  ELISION,
  /** What belongs to the word before an apostrophe, as in "Tom's", and so shows no elision. */
  ENCLITICS,
  /** Words that have an apostrophe and are no elision. */
  UNSPLIT,
  /** A full stop after one or two digits makes an ordinal, as in "3. Mai". */
  ORDINALS,
  /** Words whose full stop ends no sentence. */
  ABBREVIATIONS
}
