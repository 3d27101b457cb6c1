package dev.keygram.typing.internal.language;

import com.google.common.collect.ImmutableSet;
import com.google.common.collect.Sets;

/**
 * What counts for or against a correction. Its log10 odds are the sum of each feature's value times
 * that feature's weight. "Typed" is the word as it stands, and "meant" is the correction.
 */
public enum Feature {
  /** Always 1. */
  BIAS,

  // The slips that turn the meant word into the typed one, each counted.
  SUBSTITUTION,
  OMISSION,
  INSERTION,
  SWAP,
  /** A letter is single for double, or double for single. */
  DOUBLING,
  MISSING_APOSTROPHE,
  EXTRA_APOSTROPHE,
  /** A letter lacks its accent. */
  ACCENT,
  /** A wrong or extra letter's key is next to the right one. */
  NEIGHBOUR_KEY,
  /** A vowel is missing, extra, or stands for another. */
  VOWEL,
  FIRST_LETTER,
  LAST_LETTER,
  /** The slips after the first. */
  FURTHER_SLIPS,
  /**
   * What the learned error model charges for all the slips, less what it does for a typical one.
   */
  SLIP_COST,

  /** What it charges for each letter of the meant word. */
  SLIP_COST_PER_LETTER,

  // How the two words are related, as 0 or 1.
  HOMOPHONE,
  /** The language lists them as words that people confuse. */
  CONFUSION,
  SAME_SOUND,
  SAME_CONSONANTS,
  /** They are one stem with two endings. */
  ENDING,
  /** They differ by an apostrophe before an ending. */
  APOSTROPHE_ENDING,
  /** Two words were meant. */
  MISSING_SPACE,
  /** The typed word and the next were meant as one. */
  EXTRA_SPACE,

  /** One over the meant word's length. */
  SHORTNESS,
  /** The log10 unigram probability of the meant word, over that of a middling word. */
  MEANT_FREQUENCY,
  /** The same for the typed word. For a non-word it is the log10 probability of its letters. */
  TYPED_FREQUENCY,
  /**
   * For a non-word, the log10 probability of each of its letters, over that of a middling letter.
   */
  TYPED_LETTERS,
  /** The log10 ratio of the two frequencies, if the words differ only by an apostrophe. */
  APOSTROPHE_FREQUENCY,
  /** By how much that ratio is over 1. A word as rare as "wont" is in a model mostly as a slip. */
  RARE_WITHOUT_APOSTROPHE,

  // How much likelier, in log10, its context makes a word than its unigram does.
  MEANT_LEFT,
  TYPED_LEFT,
  // The same for the next word.
  MEANT_RIGHT,
  TYPED_RIGHT,
  /** The lesser of {@link #MEANT_LEFT} and {@link #MEANT_RIGHT}. */
  MEANT_WORSE_SIDE,
  /** The lesser of {@link #TYPED_LEFT} and {@link #TYPED_RIGHT}. */
  TYPED_WORSE_SIDE,
  /** What the words after the next gain in log10 probability. */
  LATER_GAIN,
  /** The gain on the left, if punctuation or the start of the text lies there. */
  LOOSE_LEFT_GAIN,
  /** The gain on the right, if punctuation or the end of the text lies there. */
  LOOSE_RIGHT_GAIN,
  // How much longer the matched n-grams are with the meant word than with the typed one.
  LEFT_ORDER,
  RIGHT_ORDER,
  LATER_ORDER,

  // As 0 or 1, where the sound that the next word starts with is known.
  /** The typed word is the article that does not suit it, and the meant word is the other. */
  FIXES_ARTICLE,
  /** The meant word is the article that does not suit it. */
  WRONG_ARTICLE,

  // These are 0 unless the model has a context network, and one word is put for another.
  /** Always 1. */
  NETWORK_BIAS,
  // How much likelier, in log10, the network finds a word in its context than anywhere.
  NETWORK_MEANT,
  NETWORK_TYPED,
  // What the meant word gains over the typed one by the n-grams. The network knows some of that
  // too, so these weights take some of it back.
  NETWORK_FREQUENCY,
  NETWORK_LEFT,
  NETWORK_RIGHT,
  NETWORK_LATER,

  // Signs of a name or of jargon, as 0 or 1.
  CAPITAL_AT_START,
  CAPITAL_INSIDE,
  ALL_CAPITALS,
  /** A capital, where the words differ only by an apostrophe. */
  CAPITAL_APOSTROPHE,
  /** How often the meant word has a capital, if the typed word has none. */
  NAME_FOR_WORD,
  /** How often the meant word has a capital, if the typed word has one inside a sentence. */
  NAME_FOR_NAME,
  /** How many of the two neighbours are unknown, or have a capital inside a sentence. */
  ODD_NEIGHBOURS,

  /** 1 for the hypothesis that a non-word is a slip for some word that is not a candidate. */
  NO_CANDIDATE;

  public static final int COUNT = values().length;

  /** Those that only a model with a context network has. */
  public static final ImmutableSet<Feature> OF_NETWORK =
      Sets.immutableEnumSet(
          NETWORK_BIAS,
          NETWORK_MEANT,
          NETWORK_TYPED,
          NETWORK_FREQUENCY,
          NETWORK_LEFT,
          NETWORK_RIGHT,
          NETWORK_LATER);

  /** Returns its place in an array of weights or values. */
  @SuppressWarnings("EnumOrdinal") // The arrays are never stored.
  public int index() {
    return ordinal();
  }
}
