package dev.keygram.training.internal.estimate;

import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.spi.model.ArpaLocale;
import dev.keygram.formats.spi.table.NgramTableBuilder;
import dev.keygram.training.internal.count.NgramLineWriter;
import dev.keygram.training.internal.sort.NgramValues;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A smoothed model in temporary files, from which it can be written as ARPA or read into a table.
 * Values are rounded to six decimals in both, so that the two agree.
 */
public final class EstimatedModel {
  /** The log10 probability of {@code <s>}, which is never predicted. */
  private static final int NEVER = -99;

  /** Hears of an n-gram, with its log10 values in millionths. */
  private interface Visitor {
    void visit(int[] ids, int prob, boolean isContext, int backoff) throws IOException;
  }

  private final List<String> words;
  private final List<NgramValues> probs;
  private final List<NgramValues> backoffs;

  /** Takes the values of each order, unigrams first. The top order has no back-offs. */
  EstimatedModel(List<String> words, List<NgramValues> probs, List<NgramValues> backoffs) {
    this.words = words;
    this.probs = probs;
    this.backoffs = backoffs;
  }

  private int order() {
    return probs.size();
  }

  /** Returns the n-grams of each order. */
  public List<Long> sizes() {
    return probs.stream().map(NgramValues::size).toList();
  }

  private static int millionths(double value) {
    return (int) Math.round(NgramLineWriter.MILLION * Math.max(NEVER, Math.log10(value)));
  }

  private void forEach(int n, Visitor visitor) throws IOException {
    NgramValues.Lookup backoff = n == order() ? null : backoffs.get(n - 1).lookup();
    int[] ids = new int[n];
    for (NgramValues.Lookup ngrams = probs.get(n - 1).lookup(); ngrams.hasNext(); ) {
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
  public void writeArpa(Locale locale, OutputStream stream) throws IOException {
    NgramLineWriter out = new NgramLineWriter(stream, words);
    out.text(ArpaLocale.line(locale) + "\\data\\\n");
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
  public NgramTable toTable(Map<String, String> provenance) throws IOException {
    NgramTableBuilder table = new NgramTableBuilder(order());
    words.forEach(table::addWord);
    for (int n = 1; n <= order(); n++) {
      forEach(
          n,
          (ids, prob, isContext, backoff) ->
              table.add(
                  ids,
                  (float) ((double) prob / NgramLineWriter.MILLION),
                  (float) ((double) backoff / NgramLineWriter.MILLION)));
    }
    return table.build(provenance);
  }
}
