package dev.keygram.typing.internal.spell;

import dev.keygram.typing.internal.language.PhoneticRules;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Finds words by the consonants that they sound like, for those who spell by ear. It is immutable.
 */
final class SoundIndex {
  /** The most words that it gives for one set of consonants. They are the likeliest. */
  private static final int MAX_WORDS = 24;

  /** With fewer consonants, one slip among them leads to too many words. */
  private static final int MIN_CONSONANTS_FOR_A_SLIP = 5;

  /** Bounds the search in a script that has very many letters. */
  private static final int MAX_ALPHABET = 64;

  /** For each word, the hash of its consonants and then its id, in ascending order. */
  private final long[] entries;

  /** The consonants that the words have. */
  private final int[] alphabet;

  /** Takes folded words, and their ids. */
  SoundIndex(PhoneticRules sounds, List<String> words, IntList ids) {

    entries = new long[words.size()];
    BitSet seen = new BitSet();
    for (int i = 0; i < entries.length; i++) {
      String consonants = sounds.consonants(sounds.of(words.get(i)));
      entries[i] = key(consonants) | ids.getInt(i);
      for (int at = 0; at < consonants.length(); at++) {
        seen.set(consonants.charAt(at));
      }
    }
    Arrays.sort(entries);
    alphabet = seen.stream().limit(MAX_ALPHABET).toArray();
  }

  private static long key(String consonants) {
    long hash = 0;
    for (int i = 0; i < consonants.length(); i++) {
      hash = (hash + consonants.charAt(i)) * 0x9e3779b97f4a7c15L;
      hash ^= hash >>> 29;
    }
    return hash << Integer.SIZE;
  }

  /** Adds the ids of the words whose consonants are one slip from these, if they are many. */
  void addNear(String consonants, IntCollection ids) {
    for (int at = 1;
        at <= consonants.length() && consonants.length() >= MIN_CONSONANTS_FOR_A_SLIP;
        at++) {
      String before = consonants.substring(0, at);
      String rest = consonants.substring(at);
      String after = rest.isEmpty() ? rest : rest.substring(1);
      add(before + after, ids);
      if (!after.isEmpty()) {
        add(before + after.charAt(0) + rest.charAt(0) + after.substring(1), ids);
      }
      for (int letter : alphabet) {
        add(before + (char) letter + rest, ids);
        add(before + (char) letter + after, ids);
      }
    }
  }

  /** Adds the ids of the words with these consonants. */
  void add(String consonants, IntCollection ids) {
    long key = key(consonants);
    // No word has the id 0, so the search ends just before the key's first entry.
    int first = ~Arrays.binarySearch(entries, key);
    for (int i = first;
        i < Math.min(entries.length, first + MAX_WORDS)
            && entries[i] >> Integer.SIZE == key >> Integer.SIZE;
        i++) {
      ids.add((int) entries[i]);
    }
  }
}
