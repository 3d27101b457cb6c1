package dev.keygram.training.internal.count;

import static java.util.Objects.requireNonNull;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.training.internal.sort.NgramSorter;
import dev.keygram.training.internal.sort.RecordLayout;
import dev.keygram.training.internal.sort.RunMerger;
import dev.keygram.training.internal.sort.SortWorkspace;
import dev.keygram.training.internal.sort.TempFile;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each n-gram with how often it occurs, and how many different words come before it. An order is
 * sorted with its first word moved to the end, so that the n-grams with one suffix lie together.
 * One pass over it then gives both numbers for the order below.
 */
public final class NgramCounts {
  /**
   * The last word of a record that sums the n-grams which a job cut off after one context. No
   * n-gram of two words or more ends in it.
   */
  public static final int CUT_OFF_WORDS = VocabularyBuilder.START;

  public final SortWorkspace workspace;
  public final CountOptions options;
  public final String name;
  public final List<String> words;

  /** How the text was tokenized, if counts were given that say so. */
  public final @Nullable TextConventions conventions;

  /** Whether rare n-grams are missing, so that the input gave what they would have added. */
  private final boolean cutOff;

  private final NgramSorter[] orders;
  private final CountsOfCounts[] histograms;

  /** Selects the vocabulary and counts the n-grams of an input. Errors call it by {@code name}. */
  public NgramCounts(EncodedInput input, String name, ProgressListener listener)
      throws IOException {
    input.check(name, listener);
    this.name = name;
    workspace = input.workspace;
    options = input.options;
    conventions = input.conventions;
    VocabularyBuilder.Selection selection = input.select(name);
    words = selection.words();
    TempFile.Region numbers = input.numbers.finish();
    orders = new NgramSorter[options.order() + 1];
    histograms = new CountsOfCounts[options.order() + 1];
    cutOff = !input.beforeCutOffs.isEmpty();
    for (int n = 1; n <= options.order(); n++) {
      histograms[n] =
          cutOff && n > 1 ? requireNonNull(input.beforeCutOffs.get(n)) : new CountsOfCounts();
    }
    for (int n = options.order(); n >= 1; n--) {
      orders[n] = new NgramSorter(new RecordLayout(n, words.size()), workspace);
      NgramSorter own = orders[n];
      int[] moved = new int[n];
      input.replay(
          numbers.read(),
          selection.ids(),
          n,
          (ids, count, adjusted) -> own.add(moveFirstToEnd(ids, moved), 0, count, adjusted));
      if (n < options.order() && !cutOff) {
        addSuffixes(n, input.hasEveryOrder());
      }
      for (int id = 0; n == 1 && id < words.size(); id++) {
        own.add(new int[] {id}, 0, 0, 0);
      }
      own.finish();
      listener.progress(1 - (n - 1.0) / options.order());
    }
    for (RunMerger unigrams = orders[1].read(); unigrams.next(); ) {
      if (unigrams.record[0] != VocabularyBuilder.START) {
        countInHistograms(1, (int) unigrams.record[0], unigrams);
      }
    }
    input.file.close();
  }

  private static int[] moveFirstToEnd(int[] ids, int[] moved) {
    for (int i = 1; i < moved.length; i++) {
      moved[i - 1] = ids[i];
    }
    moved[moved.length - 1] = ids[0];
    return moved;
  }

  private void addSuffixes(int n, boolean countsGiven) throws IOException {
    int[] longer = new int[n + 1];
    int[] suffix = new int[n];
    int[] moved = new int[n];
    long count = 0;
    long predecessors = 0;
    RunMerger above = orders[n + 1].read();
    for (boolean more = true; more; ) {
      more = above.next();
      orders[n + 1].layout.unpack(above.record, longer, 0);
      if (predecessors > 0 && !(more && Arrays.equals(longer, 0, n, suffix, 0, n))) {
        orders[n].add(moveFirstToEnd(suffix, moved), 0, countsGiven ? 0 : count, predecessors);
        count = 0;
        predecessors = 0;
      }
      if (more) {
        System.arraycopy(longer, 0, suffix, 0, n);
        count += above.count();
        predecessors++;
        countInHistograms(n + 1, longer[n], above);
      }
    }
  }

  private void countInHistograms(int n, int firstWord, RunMerger at) {
    histograms[n].add(at.count(), adjusted(n, firstWord, at));
  }

  /**
   * Returns Kneser-Ney's count: that of the different words before an n-gram, where there can be
   * any.
   */
  public long adjusted(int n, int firstWord, RunMerger at) {
    return n == options.order() || firstWord == VocabularyBuilder.START || at.count() == 0
        ? at.count()
        : Math.max(1, at.payload());
  }

  /**
   * Returns the counts of counts: element {@code k} is how many n-grams have the count {@code k}.
   */
  public long[] histogram(int n, boolean adjusted) {
    // A job may have counted a higher order, and adjusted the counts of what is the top one here.
    return histograms[n].histogram(adjusted && n < options.order());
  }

  public NgramSorter order(int n) {
    return orders[n];
  }

  /** Writes the counts as {@link EncodedCounts} reads them, and flushes. */
  public void write(OutputStream stream) throws IOException {
    if (cutOff) {
      throw new InputException(
          name,
          "the job has cut off rare n-grams, so its counts can't be written as plain ones; train"
              + " from its folder");
    }
    NgramLineWriter out = new NgramLineWriter(stream, words);
    for (int n = 1; n <= options.order(); n++) {
      int[] ids = new int[n + 1];
      for (RunMerger ngrams = orders[n].read(); ngrams.next(); ) {
        orders[n].layout.unpack(ngrams.record, ids, 1);
        ids[0] = ids[n];
        if (ngrams.count() > 0) {
          out.words(ids, n).character('\t').number(ngrams.count()).character('\n');
        }
      }
    }
    out.flush();
  }
}
