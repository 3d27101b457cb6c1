package dev.keygram.typing.internal.reading;

import com.google.common.collect.ImmutableSet;
import dev.keygram.typing.internal.text.Characters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The syllables of one lexicon. Their ids are in alphabetical order, so those that start with the
 * same letters make a range. A reading with no apostrophes, as in kana, is one syllable. It is
 * immutable.
 */
public final class Syllables {

  /** How much of a syllable some letters are. */
  public enum Extent {
    /** All of it. */
    WHOLE,
    /** Its start, which may stand for it anywhere in a reading. */
    ABBREVIATED,
    /** Its start, which may stand for it only while it is being typed. */
    UNFINISHED
  }

  /** The ids {@code [from, to)}. */
  public record Range(int from, int to) {}

  /**
   * Syllables that some letters can stand for.
   *
   * @param swaps the number of fuzzy pairs that this takes
   */
  public record Match(Range range, Extent extent, int swaps) {}

  private final String[] sorted;
  private final boolean pinyin;
  private final int maxLength;

  Syllables(String[] sorted, boolean pinyin) {
    this.sorted = sorted;
    this.pinyin = pinyin;
    maxLength = Arrays.stream(sorted).mapToInt(String::length).reduce(Pinyin.MAX_LENGTH, Math::max);
  }

  /** Returns whether any syllable may be cut short, and not only the last. */
  public boolean allowAbbreviations() {
    return pinyin;
  }

  /** Returns the letters of what a user typed. */
  public List<Letter> letters(String typed, FuzzyPairs fuzzy) {
    List<Letter> letters = ReadingLetters.of(typed);
    return pinyin ? Tones.drop(letters, spelling -> isTypedSyllable(spelling, fuzzy)) : letters;
  }

  private boolean isTypedSyllable(String typed, FuzzyPairs fuzzy) {
    String spelling = Pinyin.respell(typed);
    return has(spelling)
        || fuzzy.variants(spelling).stream().anyMatch(variant -> has(variant.spelling()));
  }

  private boolean has(String spelling) {
    return Arrays.binarySearch(sorted, spelling) >= 0;
  }

  /**
   * Returns the first place at which a syllable could start, if it stops after {@code end} letters.
   * A syllable has no break in it, and at most one tone mark.
   */
  public int earliestStart(List<Letter> letters, int end) {
    int start = end - 1;
    for (boolean tone = letters.get(start).hasTone();
        start > Math.max(0, end - maxLength);
        start--) {
      Letter before = letters.get(start - 1);
      if (before.endsSyllable() || (tone && before.hasTone())) {
        break;
      }
      tone |= before.hasTone();
    }
    return start;
  }

  /** Returns all that some letters can stand for as one syllable. */
  public List<Match> matches(List<Letter> letters, FuzzyPairs fuzzy) {
    String typed = ReadingLetters.spelling(letters);
    String spelling = pinyin ? Pinyin.respell(typed) : typed;
    List<Match> matches = new ArrayList<>();
    Range own = startingWith(spelling);
    addMatches(spelling, own, 0, matches);
    if (pinyin) {
      for (FuzzyPairs.Variant variant : fuzzy.variants(spelling)) {
        Range other = startingWith(variant.spelling());
        if (variant.spelling().startsWith(spelling)) {
          // With in=ing, "pin" starts all that "ping" does, so only the whole syllable is new.
          other = new Range(other.from(), other.from() + (isWhole(variant.spelling()) ? 1 : 0));
        }
        addMatches(variant.spelling(), other, variant.swaps(), matches);
      }
    }
    return matches;
  }

  /** An interjection such as "n" is no full spelling, or it would hide the initial n. */
  private boolean isWhole(String spelling) {
    return has(spelling) && !(pinyin && !Pinyin.hasVowel(spelling) && Pinyin.isSyllable(spelling));
  }

  private void addMatches(String spelling, Range range, int swaps, List<Match> matches) {
    if (range.from() == range.to()) {
      return;
    }
    int longer = range.from();
    if (isWhole(spelling)) {
      matches.add(new Match(new Range(longer, longer + 1), Extent.WHOLE, swaps));
      longer++;
    }
    // A kana is a syllable by itself, so nothing is left of it to be typed.
    if (longer < range.to()
        && !Characters.isUnspaced(spelling.codePointBefore(spelling.length()))) {
      Extent extent =
          pinyin && Pinyin.startsSyllable(spelling) ? Extent.ABBREVIATED : Extent.UNFINISHED;
      matches.add(new Match(new Range(longer, range.to()), extent, swaps));
    }
  }

  /**
   * Returns the ways to take some letters as nothing but the initials of syllables: with one letter
   * for each, and with zh, ch and sh kept together.
   */
  public Set<List<Range>> asInitials(List<Letter> letters) {
    if (!pinyin || !letters.stream().allMatch(letter -> letter.isLatin() && !letter.hasTone())) {
      return Set.of();
    }
    String spelling = ReadingLetters.spelling(letters);
    List<Range> single = new ArrayList<>();
    List<Range> together = new ArrayList<>();
    for (int at = 0, next = 0; at < spelling.length(); at++) {
      single.add(startingWith(spelling.substring(at, at + 1)));
      if (at == next) {
        next +=
            letters.get(at).endsSyllable()
                ? 1
                : Math.max(1, Pinyin.initial(spelling.substring(at)).length());
        together.add(startingWith(spelling.substring(at, next)));
      }
    }
    return ImmutableSet.of(single, together);
  }

  private Range startingWith(String spelling) {
    int from = placeOf(spelling);
    boolean any = from < sorted.length && sorted[from].startsWith(spelling);
    return new Range(from, any ? placeOf(spelling + Character.MAX_VALUE) : from);
  }

  private int placeOf(String spelling) {
    int found = Arrays.binarySearch(sorted, spelling);
    return found >= 0 ? found : -found - 1;
  }
}
