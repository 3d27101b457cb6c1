package dev.keygram.typing.internal.spell;

import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.language.PhoneticRules.Sound;
import java.util.ArrayList;
import java.util.List;

/**
 * Describes how a typed word differs from a meant one, as the speller's {@link Feature features}.
 * It is immutable.
 */
final class SlipFeatures {
  private static final int MIN_STEM = 3;

  // Only for aligning two words. The language's weights then price what the alignment shows.
  private static final int COMMON_SLIP = 2;
  private static final int OTHER_SLIP = 3;

  private final Language language;

  SlipFeatures(Language language) {
    this.language = language;
  }

  static boolean differByApostrophe(String typed, String meant) {
    return typed.replace("'", "").equals(meant.replace("'", ""));
  }

  /** Returns the word, and the word without each ending that it has, if those are long enough. */
  List<String> stems(String word) {
    List<String> stems = new ArrayList<>();
    if (word.length() >= MIN_STEM) {
      stems.add(word);
    }
    for (String ending : language.endings()) {
      if (word.endsWith(ending) && word.length() - ending.length() >= MIN_STEM) {
        stems.add(word.substring(0, word.length() - ending.length()));
      }
    }
    return stems;
  }

  /** Returns whether a word is one of another's {@link #stems}, with an ending or without. */
  boolean isInflection(String word, List<String> stems) {
    for (String stem : stems) {
      if (word.startsWith(stem)
          && (word.length() == stem.length()
              || language.endings().contains(word.substring(stem.length())))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes two folded words with their sounds, and whether the second {@link #isInflection is an
   * inflection} of the first.
   */
  void describe(
      String typed,
      Sound typedSound,
      String meant,
      Sound meantSound,
      boolean inflection,
      FeatureSum features) {
    features.add(Feature.SHORTNESS, 1.0 / meant.length());
    boolean confused = language.confusions(typed).contains(meant);
    features.add(Feature.CONFUSION, confused);
    boolean oneChoice = inflection || confused || language.homophones(typed).contains(meant);
    if (differByApostrophe(typed, meant)) {
      String longer = typed.length() > meant.length() ? typed : meant;
      features.add(
          Feature.APOSTROPHE_ENDING,
          language.endings().contains(longer.substring(longer.lastIndexOf('\'') + 1)));
    } else {

      features.add(Feature.HOMOPHONE, language.homophones(typed).contains(meant));
      features.add(Feature.SAME_SOUND, typedSound.equals(meantSound));
      oneChoice |= typedSound.equals(meantSound);
      features.add(
          Feature.SAME_CONSONANTS, typedSound.consonants().equals(meantSound.consonants()));
      features.add(Feature.ENDING, inflection);
      features.add(Feature.FIRST_LETTER, isOtherLetter(typed.charAt(0), meant.charAt(0)));
      features.add(
          Feature.LAST_LETTER,
          isOtherLetter(typed.charAt(typed.length() - 1), meant.charAt(meant.length() - 1)));
    }
    // A confusion, a sound-alike or an ending is one wrong choice, however many letters it changes.
    countSlips(typed, meant, oneChoice ? 1 : Integer.MAX_VALUE, features);
  }

  private static boolean isOtherLetter(char typed, char meant) {
    return typed != meant && !Letters.lacksAccent(typed, meant);
  }

  private void countSlips(String typed, String meant, int most, FeatureSum features) {
    int[][] costs = align(typed, meant);
    int slips = 0;
    for (int i = typed.length(), j = meant.length(); (i > 0 || j > 0) && slips < most; slips++) {
      if (i > 0
          && j > 0
          && typed.charAt(i - 1) == meant.charAt(j - 1)
          && costs[i][j] == costs[i - 1][j - 1]) {
        i--;
        j--;
        slips--;
      } else if (isSwap(typed, i, meant, j) && costs[i][j] == costs[i - 2][j - 2] + COMMON_SLIP) {
        features.add(Feature.SWAP, 1);
        i -= 2;
        j -= 2;
      } else if (j > 0 && costs[i][j] == costs[i][j - 1] + gapCost(meant, j - 1)) {
        gap(meant, --j, false, features);
      } else if (i > 0 && costs[i][j] == costs[i - 1][j] + gapCost(typed, i - 1)) {
        gap(typed, --i, true, features);
      } else {
        substitution(typed.charAt(--i), meant.charAt(--j), features);
      }
    }
    features.add(Feature.FURTHER_SLIPS, slips - 1);
  }

  /** Returns the least cost of turning each start of one word into each start of the other. */
  private static int[][] align(String typed, String meant) {
    // Java makes both dimensions at once through a slow call into the runtime.
    int[][] costs = new int[typed.length() + 1][];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = new int[meant.length() + 1];
    }
    for (int j = 1; j <= meant.length(); j++) {
      costs[0][j] = costs[0][j - 1] + gapCost(meant, j - 1);
    }
    int[] first = costs[0];
    for (int i = 1; i <= typed.length(); i++) {
      int[] above = costs[i - 1];
      int[] row = costs[i];
      int extra = gapCost(typed, i - 1);
      char letter = typed.charAt(i - 1);
      row[0] = above[0] + extra;
      for (int j = 1; j <= meant.length(); j++) {
        int gap = Math.min(above[j] + extra, row[j - 1] + first[j] - first[j - 1]);
        row[j] = Math.min(gap, above[j - 1] + (letter == meant.charAt(j - 1) ? 0 : OTHER_SLIP));
        if (isSwap(typed, i, meant, j)) {
          row[j] = Math.min(row[j], costs[i - 2][j - 2] + COMMON_SLIP);
        }
      }
    }
    return costs;
  }

  private static boolean isSwap(String typed, int i, String meant, int j) {
    return i > 1
        && j > 1
        && typed.charAt(i - 1) == meant.charAt(j - 2)
        && typed.charAt(i - 2) == meant.charAt(j - 1);
  }

  private static boolean isDoubled(String word, int at) {
    return at > 0 && word.charAt(at) == word.charAt(at - 1);
  }

  private static int gapCost(String word, int at) {
    return word.charAt(at) == '\'' || isDoubled(word, at) ? COMMON_SLIP : OTHER_SLIP;
  }

  /** Counts a letter that only one of the words has. */
  private void gap(String word, int at, boolean extra, FeatureSum features) {
    char letter = word.charAt(at);
    if (letter == '\'') {
      features.add(extra ? Feature.EXTRA_APOSTROPHE : Feature.MISSING_APOSTROPHE, 1);
    } else if (isDoubled(word, at)) {
      features.add(Feature.DOUBLING, 1);
    } else {
      features.add(extra ? Feature.INSERTION : Feature.OMISSION, 1);
      features.add(Feature.VOWEL, language.isVowel(letter));
      features.add(
          Feature.NEIGHBOUR_KEY,
          extra
              && ((at > 0 && language.keys().areNeighbours(letter, word.charAt(at - 1)))
                  || (at + 1 < word.length()
                      && language.keys().areNeighbours(letter, word.charAt(at + 1)))));
    }
  }

  private void substitution(char typed, char meant, FeatureSum features) {
    if (Letters.lacksAccent(typed, meant)) {
      features.add(Feature.ACCENT, 1);
    } else {
      features.add(Feature.SUBSTITUTION, 1);
      features.add(Feature.VOWEL, language.isVowel(typed) && language.isVowel(meant));
      features.add(Feature.NEIGHBOUR_KEY, language.keys().areNeighbours(typed, meant));
    }
  }
}
