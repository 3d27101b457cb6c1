package dev.keygram.formats.internal.train;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Each n-gram with how often it occurs, and how many different words come before it. An order is
 * sorted with its first word moved to the end, so that the n-grams with one suffix lie together.
 * One pass over it then gives both numbers for the order below.
 */
public final class Counts {
  final Workspace workspace;
  final Recipe recipe;
  final String name;
  final List<String> words;
  private final Sorter[] orders;

  /**
   * By order: how many n-grams have each small count, as they occur and as Kneser-Ney adjusts it.
   */
  private final long[][][] histograms;

  /** Counts a harvest, whose name goes into errors. */
  public Counts(Harvest harvest, String name, DoubleConsumer progress) throws IOException {
    harvest.check(name);
    this.name = name;
    workspace = harvest.workspace;
    recipe = harvest.recipe;
    Census.Choice choice = harvest.census.choose(recipe);
    words = choice.words();
    Spool.Stretch numbers = harvest.numbers.finish();
    orders = new Sorter[recipe.order() + 1];
    histograms = new long[recipe.order() + 1][2][Smoothing.SMALL_COUNTS + 1];
    for (int n = recipe.order(); n >= 1; n--) {
      orders[n] = new Sorter(new Layout(n, words.size()), workspace);
      Sorter own = orders[n];
      int[] moved = new int[n];
      harvest.replay(
          numbers.read(),
          choice.ids(),
          n,
          (ids, from, count) -> own.add(moveFirstToEnd(ids, from, moved), 0, count, 0));
      if (n < recipe.order()) {
        addSuffixes(n, harvest.hasEveryOrder());
      }
      for (int id = 0; n == 1 && id < words.size(); id++) {
        own.add(new int[] {id}, 0, 0, 0);
      }
      own.finish();
      progress.accept(1 - (n - 1.0) / recipe.order());
    }
    for (Merge unigrams = orders[1].read(); unigrams.next(); ) {
      if (unigrams.record[0] != Census.START) {
        tally(1, (int) unigrams.record[0], unigrams);
      }
    }
    harvest.spool.close();
  }

  private static int[] moveFirstToEnd(int[] ids, int from, int[] moved) {
    for (int i = 1; i < moved.length; i++) {
      moved[i - 1] = ids[from + i];
    }
    moved[moved.length - 1] = ids[from];
    return moved;
  }

  private void addSuffixes(int n, boolean countsGiven) throws IOException {
    int[] longer = new int[n + 1];
    int[] suffix = new int[n];
    int[] moved = new int[n];
    long count = 0;
    long predecessors = 0;
    Merge above = orders[n + 1].read();
    for (boolean more = true; more; ) {
      more = above.next();
      orders[n + 1].layout.unpack(above.record, longer, 0);
      if (predecessors > 0 && !(more && Arrays.equals(longer, 0, n, suffix, 0, n))) {
        orders[n].add(moveFirstToEnd(suffix, 0, moved), 0, countsGiven ? 0 : count, predecessors);
        count = 0;
        predecessors = 0;
      }
      if (more) {
        System.arraycopy(longer, 0, suffix, 0, n);
        count += above.first();
        predecessors++;
        tally(n + 1, longer[n], above);
      }
    }
  }

  private void tally(int n, int firstWord, Merge at) {
    histograms[n][0][(int) Math.min(at.first(), Smoothing.SMALL_COUNTS)]++;
    histograms[n][1][(int) Math.min(adjusted(n, firstWord, at), Smoothing.SMALL_COUNTS)]++;
  }

  /**
   * Returns Kneser-Ney's count: that of the different words before an n-gram, where there can be
   * any.
   */
  long adjusted(int n, int firstWord, Merge at) {
    return n == recipe.order() || firstWord == Census.START || at.first() == 0
        ? at.first()
        : Math.max(1, at.second());
  }

  long[] histogram(int n, boolean adjusted) {
    return histograms[n][adjusted ? 1 : 0];
  }

  Sorter order(int n) {
    return orders[n];
  }

  /** Writes the counts as {@link CountHarvest} reads them, and flushes. */
  public void write(OutputStream stream) throws IOException {
    NgramLines out = new NgramLines(stream, words);
    for (int n = 1; n <= recipe.order(); n++) {
      int[] ids = new int[n + 1];
      for (Merge ngrams = orders[n].read(); ngrams.next(); ) {
        orders[n].layout.unpack(ngrams.record, ids, 1);
        ids[0] = ids[n];
        if (ngrams.first() > 0) {
          out.words(ids, n).character('\t').number(ngrams.first()).character('\n');
        }
      }
    }
    out.flush();
  }
}
