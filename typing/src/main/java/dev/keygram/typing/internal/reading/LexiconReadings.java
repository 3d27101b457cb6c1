package dev.keygram.typing.internal.reading;

import com.google.common.base.Splitter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A lexicon's readings, folded as typed ones will be and split into syllables. It is immutable. */
public final class LexiconReadings {
  /** Pinyin's rules apply if this share of the readings in Latin letters are pinyin. */
  private static final double PINYIN_SHARE = 0.8;

  private static final Splitter BY_APOSTROPHE = Splitter.on('\'');

  private final Syllables syllables;
  private final int[][] numbered;

  /** Takes a lexicon's readings, with apostrophes between their syllables. */
  public LexiconReadings(List<String> readings) {
    // A lexicon repeats a few hundred parts very often, so each is numbered and then folded once.
    Map<String, Integer> numbers = new LinkedHashMap<>();
    numbered = new int[readings.size()][];
    IntArrayList buffer = new IntArrayList();
    for (int i = 0; i < numbered.length; i++) {
      buffer.clear();
      for (String part : BY_APOSTROPHE.split(readings.get(i))) {
        buffer.add(numbers.computeIfAbsent(part, unused -> numbers.size()).intValue());
      }
      numbered[i] = buffer.toIntArray();
    }
    List<String> parts = List.copyOf(numbers.keySet());
    boolean pinyin = arePinyin(numbered, parts);
    List<List<String>> folded = parts.stream().map(part -> fold(part, pinyin)).toList();
    String[] sorted =
        folded.stream().flatMap(List::stream).sorted().distinct().toArray(String[]::new);
    int[][] ids =
        folded.stream()
            .map(part -> part.stream().mapToInt(one -> Arrays.binarySearch(sorted, one)).toArray())
            .toArray(int[][]::new);
    for (int i = 0; i < numbered.length; i++) {
      buffer.clear();
      for (int part : numbered[i]) {
        buffer.addElements(buffer.size(), ids[part]);
      }
      numbered[i] = buffer.toIntArray();
    }
    syllables = new Syllables(sorted, pinyin);
  }

  public Syllables syllables() {
    return syllables;
  }

  /** Returns the ids of each reading's syllables, in the order given. They must not be changed. */
  public int[][] syllableIds() {
    return numbered;
  }

  /** Takes each reading as the places of its parts in a list. */
  private static boolean arePinyin(int[][] readings, List<String> parts) {
    BitSet latin = new BitSet();
    BitSet pinyin = new BitSet();
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      if (!part.isEmpty()
          && Character.UnicodeScript.of(part.codePointAt(0)) == Character.UnicodeScript.LATIN) {
        latin.set(i);
        pinyin.set(i, fold(part, true).stream().allMatch(Pinyin::isSyllable));
      }
    }
    long inLatin = 0;
    long inPinyin = 0;
    for (int[] reading : readings) {
      boolean all = true;
      for (int part : reading) {
        all &= pinyin.get(part);
      }
      inLatin += latin.get(reading[0]) ? 1 : 0;
      inPinyin += all ? 1 : 0;
    }
    return inPinyin > 0 && inPinyin >= PINYIN_SHARE * inLatin;
  }

  /** Returns a lexicon's syllable as it is looked up. Tone digits may part it into several. */
  private static List<String> fold(String syllable, boolean pinyin) {
    List<Letter> letters =
        pinyin
            ? Tones.drop(ReadingLetters.of(syllable), Pinyin::isSyllable)
            : ReadingLetters.of(syllable);
    List<String> parts = new ArrayList<>(1);
    for (int from = 0, to = 1; to <= letters.size(); to++) {
      if (to == letters.size() || letters.get(to - 1).endsSyllable()) {
        String spelling = ReadingLetters.spelling(letters.subList(from, to));
        parts.add(pinyin ? Pinyin.respell(spelling) : spelling);
        from = to;
      }
    }
    return parts;
  }
}
