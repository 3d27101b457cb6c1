package dev.keygram.formats.internal.table;

import java.util.stream.LongStream;

/** Fills in the suffixes that pruning took from a table. */
public final class Suffixes {
  private Suffixes() {}

  /** Returns a table that scores the same, and in which every entry's suffix is an entry too. */
  public static NgramTrie complete(NgramTrie original) {
    NgramTrie table = original;
    SuffixLinks links = new SuffixLinks(original, original.order());
    for (int n = 2; n < table.order(); n++) {
      long[] missing = missing(original, links, table, n);
      table = missing.length == 0 ? table : withBlanks(table, n, missing);
    }
    return table;
  }

  /**
   * Returns the suffixes of {@code n} words that are absent from {@code table}, in order: a
   * parent's index, then a word.
   *
   * @param table the original, with its shorter suffixes filled in
   */
  private static long[] missing(NgramTrie original, SuffixLinks links, NgramTrie table, int n) {
    LongStream.Builder missing = LongStream.builder();
    for (int longer = n + 1; longer <= table.order(); longer++) {
      original.forEach(
          longer,
          (ngram, parent, index) -> {
            int end = ngram.length;
            // An entry whose own suffix is there has no shorter one that its suffix lacks.
            if (links.of(end, index) < 0 && table.find(ngram, end - n, end) < 0) {
              missing.add(((long) table.find(ngram, end - n, end - 1) << 32) | ngram[end - 1]);
            }
          });
    }
    return missing.build().sorted().distinct().toArray();
  }

  private static NgramTrie withBlanks(NgramTrie table, int n, long[] blanks) {
    Level parents = table.level(n - 1);
    Level level = table.level(n);
    int size = level.size() + blanks.length;
    int[] words = new int[size];
    float[] probs = new float[size];
    float[] backoffs = new float[size];
    int[] childStarts = new int[size + 1];
    int[] parentStarts = new int[parents.size() + 1];
    int blank = 0;
    int old = 0;
    for (int parent = 0; parent < parents.size(); parent++) {
      int end = parents.childStart(parent + 1);
      while (old < end || (blank < blanks.length && blanks[blank] >>> 32 == parent)) {
        int to = old + blank;
        if (old == end
            || (blank < blanks.length
                && blanks[blank] < (((long) parent << 32) | level.word(old)))) {
          words[to] = (int) blanks[blank++];
          probs[to] = Float.NaN;
        } else {
          words[to] = level.word(old);
          probs[to] = level.prob(old);
          backoffs[to] = level.backoff(old++);
        }
        childStarts[to + 1] = level.childStart(old);
      }
      parentStarts[parent + 1] = old + blank;
    }
    return table
        .withLevel(n - 1, parents.withChildStarts(parentStarts))
        .withLevel(n, new Level(words, probs, backoffs, childStarts));
  }
}
