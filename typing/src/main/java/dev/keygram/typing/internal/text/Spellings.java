package dev.keygram.typing.internal.text;

import dev.keygram.formats.model.Vocabulary;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A vocabulary in the alphabetical order of its {@link Conventions#fold folded} words. It is
 * immutable.
 */
public final class Spellings {
  /** The words {@code [from, to)} in that order. */
  public record Stretch(int from, int to) {}

  private final Vocabulary vocabulary;
  private final int[] ids;
  private final int[] ranks;

  /**
   * Leaves out {@code <unk>} and the sentence markers. Of equal spellings, the likeliest comes
   * first.
   */
  public Spellings(Vocabulary vocabulary) {
    this.vocabulary = vocabulary;
    String[] folded = new String[vocabulary.size()];
    Arrays.setAll(folded, id -> Conventions.fold(vocabulary.word(id)));
    ids =
        IntStream.range(1, folded.length)
            .filter(id -> id != vocabulary.sentenceStart() && id != vocabulary.sentenceEnd())
            .toArray();
    IntArrays.mergeSort(ids, (a, b) -> folded[a].compareTo(folded[b]));
    ranks = new int[folded.length];
    Arrays.fill(ranks, -1);
    for (int rank = 0; rank < ids.length; rank++) {
      ranks[ids[rank]] = rank;
    }
  }

  public int size() {
    return ids.length;
  }

  public int id(int rank) {
    return ids[rank];
  }

  public String folded(int rank) {
    return Conventions.fold(vocabulary.word(ids[rank]));
  }

  public boolean holds(Stretch stretch, int id) {
    return ranks[id] >= stretch.from() && ranks[id] < stretch.to();
  }

  /** Returns the words that start with a prefix, in any case. */
  public Stretch startingWith(String prefix) {
    String folded = Conventions.fold(prefix);
    return folded.isEmpty()
        ? new Stretch(0, ids.length)
        : new Stretch(firstFrom(folded), firstFrom(folded + Character.MAX_VALUE));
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
