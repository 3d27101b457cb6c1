package dev.keygram.formats.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import it.unimi.dsi.fastutil.floats.FloatArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Collects n-grams in any order, with no object for each. The table does not depend on that order:
 * ids go by descending unigram probability, and ties by the words' bytes. It is not thread-safe.
 */
public final class TableBuilder {
  private final WordList words = new WordList();
  private final List<Entries> orders = new ArrayList<>();
  private final boolean depthFirst;
  private boolean ownUnknown;

  // The path to the last n-gram. Files are mostly sorted, so the next one tends to share it.
  private final int[] lastWords = new int[NgramTrie.MAX_ORDER];
  private final int[] lastIndexes = new int[NgramTrie.MAX_ORDER];
  private int lastLength;

  /** The entries of one order, as they came. A key is a parent's index and then a word's id. */
  private static final class Entries {
    final LongArrayList keys = new LongArrayList();
    final FloatArrayList probs = new FloatArrayList();
    final FloatArrayList backoffs = new FloatArrayList();
    Long2IntOpenHashMap indexes = new Long2IntOpenHashMap();

    /** Finds an entry or adds it, and looks for it only if it may have come before. */
    int indexOrBlank(int parent, int word, boolean isNew) {
      long key = ((long) parent << 32) | word;
      int size = keys.size();
      // The map's own hash function is too weak for keys that differ only in their high half.
      int indexPlusOne = isNew ? 0 : indexes.putIfAbsent(Hashing.mix(key), size + 1);
      if (indexPlusOne == 0) {
        appendBlank(key);
        return size;
      }
      return indexPlusOne - 1;
    }

    void appendBlank(long key) {
      keys.add(key);
      probs.add(Float.NaN);
      backoffs.add(0);
    }
  }

  public TableBuilder() {
    this(false);
  }

  /**
   * Returns a builder that is quicker and smaller, but needs n-grams depth first: each before the
   * longer ones that start with it, and those with no other in between.
   */
  public static TableBuilder depthFirst() {
    return new TableBuilder(true);
  }

  private TableBuilder(boolean depthFirst) {
    this.depthFirst = depthFirst;
    ensureOrder(1);
    orders.get(0).appendBlank(Vocabulary.UNKNOWN);
  }

  /** Raises the model's order to at least {@code n}, even if no n-gram is that long. */
  public void ensureOrder(int n) {
    while (orders.size() < n) {
      orders.add(new Entries());
    }
  }

  /** Returns the number by which {@link #add} knows a word, or {@link WordList#ABSENT}. */
  public int idOf(byte[] utf8, int from, int to) {
    return words.indexOfInput(utf8, from, to);
  }

  /** Returns a word's number, which is new if need be. Its unigram must be added later. */
  public int addWord(byte[] utf8, int from, int to) {
    int id = idOf(utf8, from, to);
    if (id == WordList.ABSENT) {
      id = words.add(utf8, from, to);
      orders.get(0).appendBlank(id);
    }
    return id;
  }

  /** Returns a word's number, which is new if need be. Its unigram must be added later. */
  public int addWord(String word) {
    byte[] utf8 = word.getBytes(UTF_8);
    return addWord(utf8, 0, utf8.length);
  }

  /** Sets the values of the n-gram {@code ngram[0, n)}. Returns false if it had some already. */
  public boolean add(int[] ngram, int n, float prob, float backoff) {
    ensureOrder(n);
    int shared = 0;
    while (shared < Math.min(n, lastLength) && lastWords[shared] == ngram[shared]) {
      shared++;
    }
    for (int i = shared; i < n; i++) {
      lastWords[i] = ngram[i];
      lastIndexes[i] =
          i == 0 ? ngram[0] : orders.get(i).indexOrBlank(lastIndexes[i - 1], ngram[i], depthFirst);
    }
    lastLength = n;
    ownUnknown |= n == 1 && ngram[0] == Vocabulary.UNKNOWN;
    Entries entries = orders.get(n - 1);
    // Adding zero turns -0 into 0, so that equal models give equal bytes.
    entries.backoffs.set(lastIndexes[n - 1], backoff + 0f);
    return Float.isNaN(entries.probs.set(lastIndexes[n - 1], prob + 0f));
  }

  /** Returns the table. The builder can't be used afterwards. */
  public NgramTrie build() {
    for (Entries entries : orders) {
      entries.indexes = new Long2IntOpenHashMap();
    }
    FloatArrayList unigramProbs = orders.get(0).probs;
    if (!ownUnknown) {
      unigramProbs.set(Vocabulary.UNKNOWN, Vocabularies.DEFAULT_UNKNOWN_LOG10);
    }
    int[] sources = IntStream.range(0, words.size()).toArray();
    IntArrays.mergeSort(
        sources,
        1,
        sources.length,
        (a, b) -> {
          int byProb = Float.compare(unigramProbs.getFloat(b), unigramProbs.getFloat(a));
          return byProb != 0 ? byProb : words.compare(a, b);
        });
    WordList vocabulary = words.select(sources);
    int[] newIds = invert(sources);

    List<Level> levels = new ArrayList<>();
    while (!orders.isEmpty()) {
      Entries entries = orders.remove(0);
      boolean top = orders.isEmpty();
      int[] lastIds = new int[sources.length];
      float[] probs = new float[sources.length];
      float[] backoffs = new float[top ? 0 : sources.length];
      for (int i = 0; i < sources.length; i++) {
        lastIds[i] = newIds[(int) entries.keys.getLong(sources[i])];
        probs[i] = entries.probs.getFloat(sources[i]);
        if (!top) {
          backoffs[i] = entries.backoffs.getFloat(sources[i]);
        }
      }
      int[] childStarts = new int[top ? 0 : sources.length + 1];
      levels.add(new Level(lastIds, probs, backoffs, childStarts));
      if (!top) {
        sources = sort(orders.get(0).keys, invert(sources), newIds, childStarts);
      }
    }
    return new NgramTrie(vocabulary, levels, ownUnknown, Map.of());
  }

  /** Returns the keys' indexes by new parent and new id, and notes where each parent's start. */
  private static int[] sort(LongArrayList keys, int[] newParents, int[] newIds, int[] starts) {
    for (int i = 0; i < keys.size(); i++) {
      starts[newParents[(int) (keys.getLong(i) >>> 32)] + 1]++;
    }
    for (int parent = 1; parent < starts.length; parent++) {
      starts[parent] += starts[parent - 1];
    }
    int[] next = starts.clone();
    long[] idsAndIndexes = new long[keys.size()];
    for (int i = 0; i < keys.size(); i++) {
      long key = keys.getLong(i);
      idsAndIndexes[next[newParents[(int) (key >>> 32)]]++] = ((long) newIds[(int) key] << 32) | i;
    }
    for (int parent = 0; parent + 1 < starts.length; parent++) {
      Arrays.sort(idsAndIndexes, starts[parent], starts[parent + 1]);
    }
    int[] sources = new int[keys.size()];
    Arrays.setAll(sources, i -> (int) idsAndIndexes[i]);
    return sources;
  }

  private static int[] invert(int[] permutation) {
    int[] inverse = new int[permutation.length];
    for (int i = 0; i < permutation.length; i++) {
      inverse[permutation[i]] = i;
    }
    return inverse;
  }
}
