package dev.keygram.formats.internal.train;

import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Joiner;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.Printable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A smoothed model on disk, made order by order from the unigrams up. The counts come in the order
 * of their suffixes, so one merge gives each its probability one order down. A sort then brings
 * each context's words together, for the smoothing.
 */
public final class Estimate {
  /** The log10 probability of {@code <s>}, which is never predicted. */
  private static final int NEVER = -99;

  /** Hears of an n-gram, with its log10 values in millionths. */
  private interface Visitor {
    void visit(int[] ids, int prob, boolean isContext, int backoff) throws IOException;
  }

  private final Counts counts;
  private final Smoothing smoothing;
  private final List<Column> probs = new ArrayList<>();
  private final List<Column> backoffs = new ArrayList<>();

  /** Uses up the counts. */
  public Estimate(Counts counts, Smoothing smoothing, ProgressListener listener)
      throws IOException {
    this.counts = counts;
    this.smoothing = smoothing;
    List<Integer> unsound = new ArrayList<>();
    for (int n = 1; n <= order(); n++) {
      long[] histogram = counts.histogram(n, smoothing == Smoothing.KN);
      double[] discounts = smoothing.fit(histogram);
      if (discounts == null && Arrays.stream(histogram).sum() > 0) {
        unsound.add(n);
      }
      try (Sorter byContext = join(n)) {
        smooth(byContext, requireNonNullElse(discounts, smoothing.safeDiscounts()));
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
  }

  private int order() {
    return counts.recipe.order();
  }

  /**
   * Sorts an order by its contexts. A record has the count, negative if it is cut off, and the
   * probability one order down.
   */
  private Sorter join(int n) throws IOException {
    try (Sorter bySuffix = counts.order(n)) {
      Sorter byContext = new Sorter(bySuffix.layout, counts.workspace);
      Column.Lookup below = n == 1 ? null : probs.get(n - 2).lookup();
      long minCount = n == 1 ? 0 : counts.recipe.minCount(n);
      int[] ids = new int[n + 1];
      for (Merge ngrams = bySuffix.read(); ngrams.next(); ) {
        bySuffix.layout.unpack(ngrams.record, ids, 1);
        ids[0] = ids[n];
        boolean kept = ngrams.first() >= minCount;
        double probBelow =
            below == null ? 1.0 / (counts.words.size() - 1) : kept ? below.find(ids, 1) : 0;
        if (Double.isNaN(probBelow)) {
          throw incomplete(ids, 1, n);
        }
        long count =
            smoothing == Smoothing.KN ? counts.adjusted(n, ids[0], ngrams) : ngrams.first();
        if (n > 1 || ids[0] != Census.START) {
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

  private void smooth(Sorter byContext, double[] discounts) throws IOException {
    int n = byContext.layout.order;
    Column own = new Column(byContext.layout, counts.workspace);
    Column contextBackoffs = n == 1 ? null : new Column(probs.get(n - 2).layout, counts.workspace);
    Column.Lookup contexts = n == 1 ? null : probs.get(n - 2).lookup();
    Context context = new Context();
    int[] ids = new int[n];
    int[] next = new int[n];
    Merge ngrams = byContext.read();
    for (boolean more = true; more; ) {
      more = ngrams.next();
      byContext.layout.unpack(ngrams.record, next, 0);
      if (!more || !Arrays.equals(ids, 0, n - 1, next, 0, n - 1)) {
        if (context.size > 0) {
          if (context.total == 0) {
            throw new InputException(counts.name, "there are no words to train on");
          }
          double backoff = smoothing.apply(context, discounts);
          if (contexts != null && contextBackoffs != null) {
            if (Double.isNaN(contexts.find(ids, 0))) {
              throw incomplete(ids, 0, n - 1);
            }
            contextBackoffs.add(ids, backoff);
          }
          store(context, ids, own);
        }
        context.clear();
        System.arraycopy(next, 0, ids, 0, n);
      }
      context.add(
          next[n - 1],
          ngrams.first() < 0 ? ~ngrams.first() : ngrams.first(),
          ngrams.first() >= 0,
          Double.longBitsToDouble(ngrams.second()));
    }
    probs.add(own.finish());
    if (contextBackoffs != null) {
      backoffs.add(contextBackoffs.finish());
    }
  }

  private static void store(Context context, int[] ids, Column column) throws InputException {
    for (int i = 0; i < context.size; i++) {
      ids[ids.length - 1] = context.words[i];
      column.add(ids, context.probs[i]);
      if (ids.length == 1 && ids[0] == Vocabulary.UNKNOWN) {
        column.add(new int[] {Census.START}, 0);
      }
    }
  }

  /** Returns the n-grams of each order. */
  public List<Long> sizes() {
    return probs.stream().map(Column::size).toList();
  }

  private static int millionths(double value) {
    return (int) Math.round(NgramLines.MILLION * Math.max(NEVER, Math.log10(value)));
  }

  private void forEach(int n, Visitor visitor) throws IOException {
    Column.Lookup backoff = n == order() ? null : backoffs.get(n - 1).lookup();
    int[] ids = new int[n];
    for (Column.Lookup ngrams = probs.get(n - 1).lookup(); ngrams.hasNext(); ) {
      double prob = ngrams.next(ids);
      double weight = backoff == null ? Double.NaN : backoff.find(ids, 0);
      visitor.visit(
          ids,
          Math.min(0, millionths(prob)),
          !Double.isNaN(weight),
          Double.isNaN(weight) ? 0 : millionths(weight));
    }
  }

  /** Writes it as ARPA, and flushes. */
  public void writeArpa(OutputStream stream) throws IOException {
    NgramLines out = new NgramLines(stream, counts.words);
    out.text("\\data\\\n");
    for (int n = 1; n <= order(); n++) {
      out.text("ngram " + n + "=" + probs.get(n - 1).size() + "\n");
    }
    for (int n = 1; n <= order(); n++) {
      out.text("\n\\" + n + "-grams:\n");
      forEach(
          n,
          (ids, prob, isContext, backoff) -> {
            out.decimal(prob).character('\t').words(ids, ids.length);
            (isContext ? out.character('\t').decimal(backoff) : out).character('\n');
          });
    }
    out.text("\n\\end\\\n");
    out.flush();
  }

  /** Returns the table that reading its ARPA file would give. That is in memory, whole. */
  public NgramTrie toTable() throws IOException {
    TableBuilder table = new TableBuilder();
    table.ensureOrder(order());
    counts.words.forEach(table::addWord);
    for (int n = 1; n <= order(); n++) {
      forEach(
          n,
          (ids, prob, isContext, backoff) ->
              table.add(
                  ids,
                  ids.length,
                  (float) ((double) prob / NgramLines.MILLION),
                  (float) ((double) backoff / NgramLines.MILLION)));
    }
    return table.build();
  }
}
