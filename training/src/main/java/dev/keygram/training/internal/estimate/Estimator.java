package dev.keygram.training.internal.estimate;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Joiner;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.training.internal.count.NgramCounts;
import dev.keygram.training.internal.count.VocabularyBuilder;
import dev.keygram.training.internal.sort.NgramSorter;
import dev.keygram.training.internal.sort.NgramValues;
import dev.keygram.training.internal.sort.RunMerger;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Turns counts into probabilities and back-offs, order by order from the unigrams up, with all of
 * them on disk. The counts of an order come sorted by suffix, so one merge with the order below
 * gives each n-gram its lower-order probability. A second sort then brings each context's words
 * together for the {@link Smoother}.
 *
 * <p>An n-gram is kept if it reaches its order's minimum count, and its prefix and its suffix are
 * kept. Where the minimum counts rise with the order, the first implies the rest.
 */
public final class Estimator {
  private final NgramCounts counts;
  private final Smoother smoother;
  private final List<NgramValues> probs = new ArrayList<>();
  private final List<NgramValues> backoffs = new ArrayList<>();

  private Estimator(NgramCounts counts, Smoother smoother) {
    this.counts = counts;
    this.smoother = smoother;
  }

  /** Estimates a model. The counts can't be read again afterwards. */
  public static EstimatedModel estimate(
      NgramCounts counts, Smoother smoother, ProgressListener listener) throws IOException {
    return new Estimator(counts, smoother).run(listener);
  }

  private EstimatedModel run(ProgressListener listener) throws IOException {
    List<Integer> unsound = new ArrayList<>();
    for (int n = 1; n <= order(); n++) {
      long[] histogram = counts.histogram(n, smoother.usesAdjustedCounts());
      double[] discounts = smoother.fitDiscounts(histogram);
      if (discounts == null && Arrays.stream(histogram).sum() > 0) {
        unsound.add(n);
      }
      try (NgramSorter byContext = sortByContext(n)) {
        smooth(byContext, requireNonNullElse(discounts, smoother.fallbackDiscounts()));
      }
      listener.progress((double) n / order());
    }
    if (!unsound.isEmpty()) {
      listener.warning(
          counts.name
              + ": too few n-grams of order "
              + Joiner.on(", ").join(unsound)
              + " are rare to fit discounts to, as in a small or repetitive text or a capped"
              + " vocabulary, so safe ones are used");
    }
    return new EstimatedModel(counts.words, probs, backoffs);
  }

  private int order() {
    return counts.options.order();
  }

  /**
   * Sorts an order by its contexts. A record has the count, negative if it is cut off, and the
   * probability one order down.
   */
  private NgramSorter sortByContext(int n) throws IOException {
    try (NgramSorter bySuffix = counts.order(n)) {
      NgramSorter byContext = new NgramSorter(bySuffix.layout, counts.workspace);
      NgramValues.Lookup below = n == 1 ? null : probs.get(n - 2).lookup();
      long minCount = n == 1 ? 0 : counts.options.minCount(n);
      long minCountOfParts = counts.options.minCountOfParts(n);
      int[] ids = new int[n + 1];
      for (RunMerger ngrams = bySuffix.read(); ngrams.next(); ) {
        bySuffix.layout.unpack(ngrams.record, ids, 1);
        ids[0] = ids[n];
        boolean kept =
            ngrams.count() >= minCount && (n == 1 || ids[n - 1] != NgramCounts.CUT_OFF_WORDS);
        double probBelow =
            below == null ? 1.0 / (counts.words.size() - 1) : kept ? below.find(ids, 1) : 0;
        if (Double.isNaN(probBelow)) {
          if (ngrams.count() >= minCountOfParts) {
            throw incomplete(ids, 1, n);
          }
          kept = false;
        }
        long count =
            smoother.usesAdjustedCounts() ? counts.adjusted(n, ids[0], ngrams) : ngrams.count();
        if (n > 1 || ids[0] != VocabularyBuilder.START) {
          byContext.add(ids, 0, kept ? count : ~count, Double.doubleToRawLongBits(probBelow));
        }
      }
      byContext.finish();
      return byContext;
    }
  }

  private InputException incomplete(int[] ids, int from, int to) {
    return new InputException(
        counts.name,
        "the counts have less of "
            + Printable.quote(
                Arrays.stream(ids, from, to)
                    .mapToObj(counts.words::get)
                    .collect(Collectors.joining(" ")))
            + " than of an n-gram that contains it; give every shard, each with all its orders");
  }

  private void smooth(NgramSorter byContext, double[] discounts) throws IOException {
    int n = byContext.layout.order;
    NgramValues own = new NgramValues(byContext.layout, counts.workspace);
    NgramValues contextBackoffs =
        n == 1 ? null : new NgramValues(probs.get(n - 2).layout, counts.workspace);
    NgramValues.Lookup contexts = n == 1 ? null : probs.get(n - 2).lookup();
    ContextCounts context = new ContextCounts();
    int[] ids = new int[n];
    int[] next = new int[n];
    RunMerger ngrams = byContext.read();
    for (boolean more = true; more; ) {
      more = ngrams.next();
      byContext.layout.unpack(ngrams.record, next, 0);
      if (!more || !Arrays.equals(ids, 0, n - 1, next, 0, n - 1)) {
        if (context.size > 0 && isKept(ids, contexts)) {
          if (context.total == 0) {
            throw new InputException(counts.name, "there are no words to train on");
          }
          double backoff = smoother.apply(context, discounts);
          if (contextBackoffs != null) {
            contextBackoffs.add(ids, backoff);
          }
          store(context, ids, own);
        }
        context.clear();
        System.arraycopy(next, 0, ids, 0, n);
      }
      context.add(
          next[n - 1],
          ngrams.count() < 0 ? ~ngrams.count() : ngrams.count(),
          ngrams.count() >= 0,
          Double.longBitsToDouble(ngrams.payload()));
    }
    probs.add(own.finish());
    if (contextBackoffs != null) {
      backoffs.add(contextBackoffs.finish());
    }
  }

  /** Returns whether an n-gram's context is in the model. Only a cut-off may have removed it. */
  private boolean isKept(int[] ngram, NgramValues.@Nullable Lookup contexts) throws IOException {
    int n = ngram.length;
    if (contexts == null || !Double.isNaN(contexts.find(ngram, 0))) {
      return true;
    } else if (counts.options.minCount(n) >= counts.options.minCountOfParts(n)) {
      throw incomplete(ngram, 0, n - 1);
    }
    return false;
  }

  private static void store(ContextCounts context, int[] ids, NgramValues values)
      throws InputException {
    for (int i = 0; i < context.size; i++) {
      ids[ids.length - 1] = context.words[i];
      values.add(ids, context.probs[i]);
      if (ids.length == 1 && ids[0] == Vocabulary.UNKNOWN) {
        values.add(new int[] {VocabularyBuilder.START}, 0);
      }
    }
  }
}
