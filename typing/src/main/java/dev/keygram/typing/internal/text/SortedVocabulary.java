package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;

/**
 * A vocabulary in the alphabetical order of its {@link LocaleRules#fold folded} words. It is
 * immutable.
 */
public final class SortedVocabulary {
  /** The words {@code [from, to)} in that order. */
  public record Range(int from, int to) {}

  // A sort key has this many letters of this many bits, and then an id.
  private static final int KEY_LETTERS = 6;
  private static final int LETTER_BITS = 5;

  private final LocaleRules rules;
  private final String[] folded;
  private final int[] ids;
  private final int[] ranks;

  /**
   * Leaves out {@code <unk>} and the sentence markers. Of equal spellings, the likeliest comes
   * first.
   */
  public SortedVocabulary(Vocabulary vocabulary) {
    rules = LocaleRules.of(vocabulary.locale());
    folded = new String[vocabulary.size()];
    Arrays.setAll(folded, id -> rules.fold(vocabulary.word(id)));
    ids = sort(folded, vocabulary);
    ranks = new int[folded.length];
    Arrays.fill(ranks, -1);
    for (int rank = 0; rank < ids.length; rank++) {
      ranks[ids[rank]] = rank;
    }
  }

  /**
   * The first prediction or flag waits for this, so for speed it sorts numbers, and compares
   * strings only where their first letters tie.
   */
  private static int[] sort(String[] folded, Vocabulary vocabulary) {
    long[] keys = new long[folded.length];
    int size = 0;
    for (int id = 1; id < folded.length; id++) {
      if (id != vocabulary.sentenceStart() && id != vocabulary.sentenceEnd()) {
        keys[size++] = (head(folded[id]) << Integer.SIZE) | id;
      }
    }
    Arrays.sort(keys, 0, size);
    int[] sorted = new int[size];
    IntComparator bySpelling =
        (a, b) -> folded[a].equals(folded[b]) ? a - b : folded[a].compareTo(folded[b]);
    for (int rank = 0, tie = 0; rank < size; rank++) {
      sorted[rank] = (int) keys[rank];
      if (rank + 1 == size || keys[rank + 1] >>> Integer.SIZE != keys[tie] >>> Integer.SIZE) {
        IntArrays.quickSort(sorted, tie, rank + 1, bySpelling);
        tie = rank + 1;
      }
    }
    return sorted;
  }

  /**
   * Packs a word's first letters into a number that sorts as the word does, apart from ties. It
   * stops at the first character that is not from a to z.
   */
  private static long head(String word) {
    long head = 0;
    for (int i = 0; i < Math.min(KEY_LETTERS, word.length()); i++) {
      int letter = Math.max(0, Math.min(27, word.charAt(i) - 'a' + 1));
      head |= (long) letter << (LETTER_BITS * (KEY_LETTERS - 1 - i));
      if (letter == 0 || letter == 27) {
        break;
      }
    }
    return head;
  }

  public int size() {
    return ids.length;
  }

  public int id(int rank) {
    return ids[rank];
  }

  public String folded(int rank) {
    return folded[ids[rank]];
  }

  /** Returns a word's place in the order, or -1 if it is left out. */
  public int rank(int id) {
    return ranks[id];
  }

  /** Returns the words that start with a prefix, in any case. */
  public Range startingWith(String prefix) {
    String folded = rules.fold(prefix);
    return folded.isEmpty()
        ? new Range(0, ids.length)
        : new Range(firstFrom(folded), firstFrom(folded + Character.MAX_VALUE));
  }

  private int firstFrom(String bound) {
    int low = 0;
    for (int high = ids.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (folded(middle).compareTo(bound) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
