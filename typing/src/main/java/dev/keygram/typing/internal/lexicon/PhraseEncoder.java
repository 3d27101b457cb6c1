package dev.keygram.typing.internal.lexicon;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Finds a phrase's readings from those of its characters, as Rime does for an entry without a code.
 * A character's rare readings are left out.
 */
final class PhraseEncoder {
  /** The share of a character's weight that a reading needs, as in Rime. */
  private static final double MIN_SHARE = 0.05;

  private static final int MAX_READINGS = 32;

  /** Each character's usual syllables, the likeliest first. */
  private final ListMultimap<String, String> syllables = ArrayListMultimap.create();

  PhraseEncoder(List<LexiconFile.Entry> entries) {
    ListMultimap<String, LexiconFile.Entry> characters = ArrayListMultimap.create();
    for (LexiconFile.Entry entry : entries) {
      if (entry.word().codePointCount(0, entry.word().length()) == 1
          && !entry.reading().isEmpty()
          && entry.reading().indexOf(Readings.BREAK) < 0) {
        characters.put(entry.word(), entry);
      }
    }
    characters
        .asMap()
        .forEach(
            (character, readings) -> {
              double total = readings.stream().mapToDouble(PhraseEncoder::weight).sum();
              readings.stream()
                  .filter(entry -> weight(entry) >= MIN_SHARE * total * (1 - 1e-6))
                  .sorted(Comparator.comparingDouble(PhraseEncoder::weight).reversed())
                  .map(LexiconFile.Entry::reading)
                  .distinct()
                  .forEach(syllable -> syllables.put(character, syllable));
            });
  }

  private static double weight(LexiconFile.Entry entry) {
    return Math.pow(10, entry.log10Weight());
  }

  /** Returns the phrase with each of its readings, or nothing if a character has none. */
  List<LexiconFile.Entry> encode(LexiconFile.Entry phrase) {
    List<String> readings = List.of("");
    for (int character : phrase.word().codePoints().toArray()) {
      List<String> longer = new ArrayList<>();
      for (String start : readings) {
        for (String syllable : syllables.get(Character.toString(character))) {
          String reading = start.isEmpty() ? syllable : start + Readings.BREAK + syllable;
          if (longer.size() < MAX_READINGS && reading.length() <= Readings.MAX_LENGTH) {
            longer.add(reading);
          }
        }
      }
      readings = longer;
    }
    return readings.stream()
        .map(reading -> new LexiconFile.Entry(phrase.word(), reading, phrase.log10Weight()))
        .toList();
  }
}
