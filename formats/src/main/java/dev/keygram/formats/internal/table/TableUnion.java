package dev.keygram.formats.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Collects the n-grams of several tables in one trie, with no hash table and no object for each.
 */
public final class TableUnion {
  private TableUnion() {}

  /**
   * Returns a table of the highest of the tables' orders, with an entry for each of theirs. Every
   * entry above the unigrams is a blank, for the caller to give values to.
   *
   * @param unigrams a table of order 1 that has every word of the others, and gives the words' ids
   */
  public static NgramTrie of(NgramTrie unigrams, List<NgramTrie> tables) {
    WordList words = unigrams.vocabulary();
    List<Source> sources = tables.stream().map(table -> new Source(table, words)).toList();
    int order = tables.stream().mapToInt(NgramTrie::order).max().orElseThrow();
    List<Level> levels = new ArrayList<>();
    int[] lastWords = IntStream.range(0, words.size()).toArray();
    float[] probs = unigrams.level(1).probs();
    for (int n = 1; n < order; n++) {
      int longer = n + 1;
      List<Source> reaching =
          sources.stream().filter(source -> source.table.order() >= longer).toList();
      int[] childStarts = new int[lastWords.length + 1];
      int[] children = children(reaching, n, childStarts);
      levels.add(new Level(lastWords, probs, new float[lastWords.length], childStarts));
      if (longer < order) {
        reaching.forEach(source -> source.descend(longer - 1, childStarts, children));
      }
      lastWords = children;
      probs = new float[children.length];
      Arrays.fill(probs, Float.NaN);
    }
    levels.add(new Level(lastWords, probs, new float[0], new int[0]));
    return new NgramTrie(words, levels, unigrams.hasOwnUnknown(), Map.of());
  }

  /**
   * Returns the last words of the union's entries of order {@code n + 1}.
   *
   * @param starts receives where the children of each of the union's entries of order n start
   */
  private static int[] children(List<Source> sources, int n, int[] starts) {
    for (Source source : sources) {
      Level parents = source.table.level(n);
      for (int i = 0; i < parents.size(); i++) {
        starts[source.indexes[i] + 1] += parents.childStart(i + 1) - parents.childStart(i);
      }
    }
    for (int parent = 1; parent < starts.length; parent++) {
      starts[parent] = Math.addExact(starts[parent], starts[parent - 1]);
    }
    int[] words = new int[starts[starts.length - 1]];
    int[] next = starts.clone();
    for (Source source : sources) {
      Level parents = source.table.level(n);
      Level level = source.table.level(n + 1);
      for (int i = 0; i < parents.size(); i++) {
        for (int child = parents.childStart(i); child < parents.childStart(i + 1); child++) {
          words[next[source.indexes[i]]++] = source.ids[level.word(child)];
        }
      }
    }
    return sortAndDropRepeats(words, starts);
  }

  /** Does so within each parent's range, and moves the ranges' starts to match. */
  private static int[] sortAndDropRepeats(int[] words, int[] starts) {
    int kept = 0;
    for (int parent = 0, from = 0; parent + 1 < starts.length; parent++) {
      int to = starts[parent + 1];
      Arrays.sort(words, from, to);
      for (int i = from; i < to; i++) {
        if (i == from || words[i] != words[kept - 1]) {
          words[kept++] = words[i];
        }
      }
      starts[parent + 1] = kept;
      from = to;
    }
    return Arrays.copyOf(words, kept);
  }

  /** One of the tables, and where its entries are in the union. */
  private static final class Source {
    final NgramTrie table;

    /** The union's id for each of its words. */
    final int[] ids;

    /** The union's index for each of its entries of the order whose children come next. */
    int[] indexes;

    Source(NgramTrie table, WordList union) {
      this.table = table;
      ids = table.vocabulary().idsIn(union);
      indexes = ids;
    }

    /** Moves on from order n to the next, given the union's entries of that next order. */
    void descend(int n, int[] starts, int[] words) {
      Level parents = table.level(n);
      Level level = table.level(n + 1);
      int[] found = new int[level.size()];
      for (int i = 0; i < parents.size(); i++) {
        for (int child = parents.childStart(i); child < parents.childStart(i + 1); child++) {
          found[child] =
              Arrays.binarySearch(
                  words, starts[indexes[i]], starts[indexes[i] + 1], ids[level.word(child)]);
        }
      }
      indexes = found;
    }
  }
}
