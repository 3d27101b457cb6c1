package dev.keygram.typing.internal.spell;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Doubles;
import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.LetterModel;
import dev.keygram.typing.internal.text.WordTrie;
import java.text.Normalizer;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Tells letters that can't be a word from a word that the model merely lacks. It is immutable.
 *
 * <p>It compares the likeliest of four ways to mash a keyboard with the likelier of two ways to
 * make a word. A masher hits any keys, stays in one row, sweeps along rows, or wanders from key to
 * key. A word is spelled like those of the vocabulary, or only has its vowels and consonants in an
 * order that can be said. That last way spares foreign words, and stands in for a vocabulary too
 * small to learn from.
 */
final class Gibberish {
  /** The log10 ratio of the two likelihoods at which the odds of gibberish are even. */
  private static final double EVEN_ODDS = 4;

  /** The log10 odds of gibberish for a key that was held down. */
  private static final double HELD_KEY_ODDS = 0.5;

  /** What a word pays in log10 for being spelled unlike those of the vocabulary. */
  private static final double FOREIGN_COST = 0.7;

  /** A longer word may be a compound, whose consonants pile up where its parts meet. */
  private static final int MAX_SIMPLE_WORD = 10;

  /** What each further letter gains for that, where the vocabulary is too small to show it. */
  private static final double COMPOUND_CREDIT = 0.15;

  /** Fewer letters are shorthand, unless they are the keys of a row in their order. */
  private static final int MIN_LENGTH = 5;

  /** Up to this length, any keys may well be an abbreviation, such as "ffmpeg". */
  private static final int MAX_ABBREVIATION = 6;

  private static final double ABBREVIATION_COST = 1;

  /** The log10 chance of stopping after a letter. */
  private static final double END = -0.9;

  /**
   * The chance that a sweep goes on to the next key of its row. Else it jumps, half the time to
   * where it began.
   */
  private static final double SWEEP_GOES_ON = 0.6;

  // A wandering finger's chance of one given key: next to the last, among the last few, or any.
  private static final double TO_NEIGHBOUR = 0.13;
  private static final double TO_RECENT = 0.15;
  private static final double TO_ANY = 0.2;
  private static final int RECENT_KEYS = 4;

  // By the length of a run of vowels or of consonants so far: the chance that it goes on.
  private static final double[] MORE_VOWELS = {0.22, 0.08, 0.05};
  private static final double[] MORE_CONSONANTS = {0.33, 0.2, 0.06, 0.02};
  private static final double FIRST_IS_VOWEL = 0.25;
  private static final int VOWELS = 6;
  private static final int CONSONANTS = 20;

  /** A script writes its vowels if this share of the vocabulary has one that the language lists. */
  private static final double VOWELLED_SHARE = 0.8;

  /** It takes this many words to learn how words are spelled. */
  private static final int MIN_VOCABULARY = 5000;

  private static final Pattern TRIPLE = Pattern.compile("(.)\\1{2,}");
  private static final Pattern DRAWN_OUT = Pattern.compile("(.)\\1\\1|(..)\\2\\2");
  private static final Pattern REPEATED_PAIR = Pattern.compile("(.)(.)(\\1\\2)+");

  private final Language language;
  private final LetterModel letters;
  private final List<String> rows;
  private final String keys;
  private final int alphabetSize;
  private final Set<Character.UnicodeScript> vowelled =
      EnumSet.noneOf(Character.UnicodeScript.class);
  private final boolean wellLearned;

  /** Takes a sample of the folded words that the letter model learned from, and their number. */
  Gibberish(Language language, LetterModel letters, List<String> sample, int vocabularySize) {
    this.language = language;
    this.letters = letters;
    rows = language.keyRows();
    keys = String.join("", rows);
    alphabetSize =
        Math.max(VOWELS + CONSONANTS, (int) String.join("", sample).chars().distinct().count());
    wellLearned = vocabularySize >= MIN_VOCABULARY;
    Multimaps.index(sample, Gibberish::script)
        .asMap()
        .forEach(
            (script, words) -> {
              if (words.stream().filter(this::hasVowel).count() >= VOWELLED_SHARE * words.size()) {
                vowelled.add(script);
              }
            });
  }

  private static Character.UnicodeScript script(String word) {
    return Character.UnicodeScript.of(word.codePointAt(0));
  }

  private boolean hasVowel(String word) {
    return word.chars().anyMatch(letter -> isVowel((char) letter));
  }

  private boolean isVowel(char letter) {
    return language.isVowel(letter)
        || (letter >= Letters.FIRST_ACCENTED
            && language.isVowel(
                Normalizer.normalize(String.valueOf(letter), Normalizer.Form.NFD).charAt(0)));
  }

  /**
   * Returns the log10 odds that a folded non-word is no word at all. They may be minus infinity.
   */
  double log10Odds(String folded) {
    if (isHeldConsonant(folded)) {
      return HELD_KEY_ODDS;
    }
    String word = unstretched(Ascii.truncate(folded, WordTrie.MAX_LENGTH, ""));
    boolean hasVowels = vowelled.contains(script(word));
    boolean inOrder = word.length() == MIN_LENGTH - 1 && isInRow(word);
    if ((word.length() < MIN_LENGTH && !inOrder) || !(hasVowels || wellLearned)) {
      return Double.NEGATIVE_INFINITY;
    }
    double asWord =
        Math.max(
            letters.log10Prob(word),
            hasVowels
                ? sayable(word) + (wellLearned ? -FOREIGN_COST : compoundCredit(word))
                : Double.NEGATIVE_INFINITY);
    return Doubles.max(anyKeys(word), oneRow(word), sweeping(word), wandering(word))
        - asWord
        - EVEN_ODDS;
  }

  /**
   * Returns whether a folded non-word is a known one drawn out on purpose, as "sooo" and "hahaha"
   * are. One letter too many is a slip.
   */
  boolean isStretched(String folded, Predicate<String> known) {
    return folded.length() <= WordTrie.MAX_LENGTH
        && !isHeldConsonant(folded)
        && repeatsTwoBack(folded)
        && DRAWN_OUT.matcher(folded).find()
        && Stream.of(unstretched(folded), TRIPLE.matcher(folded).replaceAll("$1$1"))
                .filter(known)
                .mapToInt(word -> folded.length() - word.length())
                .min()
                .orElse(0)
            > 1;
  }

  /**
   * Returns whether a word is one consonant many times, and no shorthand such as "mm" drawn out.
   */
  private boolean isHeldConsonant(String folded) {
    return folded.length() >= MIN_LENGTH
        && CharMatcher.is(folded.charAt(0)).matchesAllOf(folded)
        && vowelled.contains(script(folded))
        && !isVowel(folded.charAt(0))
        && !language.isInformal(folded.substring(0, 2));
  }

  /** Returns a word without what people repeat on purpose, as in "hmmmm" and "hahaha". */
  private String unstretched(String word) {
    String letters = word.replace("'", "");
    if (!repeatsTwoBack(letters)) {
      return letters;
    }
    return REPEATED_PAIR
        .matcher(TRIPLE.matcher(letters).replaceAll("$1"))
        .replaceAll(pair -> hasVowel(pair.group(1)) == hasVowel(pair.group(2)) ? "$0" : "$1$2");
  }

  /**
   * Spares most words the patterns of repeats, each of which has a letter that stands two places
   * before too.
   */
  private static boolean repeatsTwoBack(String word) {
    for (int at = 2; at < word.length(); at++) {
      if (word.charAt(at) == word.charAt(at - 2) || Character.isSurrogate(word.charAt(at))) {
        return true;
      }
    }
    return false;
  }

  private static double compoundCredit(String word) {
    return COMPOUND_CREDIT * Math.max(0, word.length() - MAX_SIMPLE_WORD);
  }

  private double anyKeys(String word) {
    return word.chars().mapToDouble(letter -> Math.log10(anyKey((char) letter))).sum()
        + END
        - (word.length() <= MAX_ABBREVIATION ? ABBREVIATION_COST : 0);
  }

  /** Returns the chance of hitting one letter at random. */
  private double anyKey(char letter) {
    return 1.0 / (keys.indexOf(letter) >= 0 ? keys.length() : alphabetSize);
  }

  private double oneRow(String word) {
    for (String row : rows) {
      if (CharMatcher.anyOf(row).matchesAllOf(word)) {
        return END - Math.log10(rows.size()) - word.length() * Math.log10(row.length());
      }
    }
    return Double.NEGATIVE_INFINITY;
  }

  private double sweeping(String word) {
    double rightward = END + Math.log10(anyKey(word.charAt(0)) / 2);
    double leftward = rightward;
    for (int at = 1; at < word.length(); at++) {
      char last = word.charAt(at - 1);
      char letter = word.charAt(at);
      double jump = (1 - SWEEP_GOES_ON) * (anyKey(letter) + (letter == word.charAt(0) ? 1 : 0)) / 2;
      rightward += Math.log10(follows(last, letter) ? SWEEP_GOES_ON : jump);
      leftward += Math.log10(follows(letter, last) ? SWEEP_GOES_ON : jump);
    }
    return Math.max(rightward, leftward);
  }

  /** Returns whether one key is the next after another in a row. */
  private boolean follows(char first, char second) {
    for (String row : rows) {
      int at = row.indexOf(first);
      if (at >= 0 && at + 1 < row.length() && row.charAt(at + 1) == second) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether some letters are keys of one row, in its order. */
  private boolean isInRow(String run) {
    return rows.stream().anyMatch(row -> row.contains(run));
  }

  private double wandering(String word) {
    double total = END + Math.log10(anyKey(word.charAt(0)));
    for (int at = 1; at < word.length(); at++) {
      char letter = word.charAt(at);
      int recent = Math.min(at, RECENT_KEYS);
      total +=
          Math.log10(
              TO_ANY * anyKey(letter)
                  + (language.keys().areNeighbours(word.charAt(at - 1), letter) ? TO_NEIGHBOUR : 0)
                  + (word.indexOf(letter, at - recent) < at ? TO_RECENT / recent : 0));
    }
    return total;
  }

  /** Returns a word's log10 probability by the order of its vowels and consonants alone. */
  private double sayable(String word) {
    boolean wasVowel = isVowel(word.charAt(0));
    double total =
        END + Math.log10(wasVowel ? FIRST_IS_VOWEL / VOWELS : (1 - FIRST_IS_VOWEL) / CONSONANTS);
    // Fewer consonants can start a word than can stand between two vowels.
    int run = wasVowel ? 1 : 2;
    for (int at = 1; at < word.length(); at++) {
      boolean vowel = isVowel(word.charAt(at));
      double[] chances = wasVowel ? MORE_VOWELS : MORE_CONSONANTS;
      double goesOn = chances[Math.min(run, chances.length) - 1];
      total +=
          Math.log10((vowel == wasVowel ? goesOn : 1 - goesOn) / (vowel ? VOWELS : CONSONANTS));
      run = vowel == wasVowel ? run + 1 : 1;
      wasVowel = vowel;
    }
    return total;
  }
}
