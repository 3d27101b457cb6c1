package dev.keygram.formats.internal.mix;

import dev.keygram.formats.internal.prune.BackoffWeights;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.SuffixLinks;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.spi.io.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleConsumer;

/**
 * Sets the back-offs with which each context of a mix sums to one. The weight of a context h is
 * {@code (1 - sum P(w|h)) / (T(h') - sum P(w|h'))}, where the sums run over the words stored after
 * h, and h' is h without its first word.
 *
 * <p>T(h') is the total of all words after h'. {@link BackoffWeights} takes it to be 1. Here it is
 * worked out, because an imported or quantized model may be far from that, and the stored
 * probabilities are not ours to change. {@code <s>} is in no sum, since it never follows a word and
 * toolkits give it any value.
 */
final class Normalizer {
  /** A smaller difference of sums is the noise of rounding to floats. */
  private static final double NOISE = 1e-6;

  /** A context with no stored words gets a back-off only if it is further than this from one. */
  private static final double CLOSE_ENOUGH = 1e-4;

  /** A total that is further than this from one is reported. */
  private static final double REPORTED = 0.01;

  private final SuffixLinks suffixes;
  private final List<Component> components;
  private final int sentenceStart;
  private final double unigramTotal;

  /** T of each context so far, by order and index. */
  private final float[][] totals;

  private NgramTrie table;
  private long unbalancedContexts;

  Normalizer(NgramTrie table, SuffixLinks suffixes, List<Component> components) {
    this.table = table;
    this.suffixes = suffixes;
    this.components = components;
    sentenceStart = table.vocabulary().sentenceStart();
    totals = new float[table.order()][];
    double total = 0;
    for (int word = 0; word < table.level(1).size(); word++) {
      total += word == sentenceStart ? 0 : BackoffWeights.pow10(table.level(1).prob(word));
    }
    unigramTotal = total;
  }

  /** Returns the table with its back-offs. Before each order it reports the share that is done. */
  NgramTrie withBackoffs(DoubleConsumer progress) {
    for (int n = 1; n < table.order(); n++) {
      progress.accept((n - 1.0) / (table.order() - 1));
      float[] backoffs = new float[table.level(n).size()];
      totals[n] = new float[backoffs.length];
      table.forEach(n, (context, parent, index) -> backoffs[index] = log10Backoff(context, index));
      table = table.withValues(n, table.level(n).probs(), backoffs);
    }
    return table;
  }

  private float log10Backoff(int[] context, int index) {
    int n = context.length;
    Level contexts = table.level(n);
    Level level = table.level(n + 1);
    double stored = 0;
    double unseenBelow = totalBelow(context, index);
    for (int i = contexts.childStart(index); i < contexts.childStart(index + 1); i++) {
      if (level.word(i) != sentenceStart) {
        stored += BackoffWeights.pow10(level.prob(i));
        unseenBelow -= BackoffWeights.pow10(log10ProbBelow(context, i));
      }
    }
    double backoff;
    if (!contexts.hasChildren(index) && Math.abs(unseenBelow - 1) < CLOSE_ENOUGH) {
      backoff = 1;
    } else if (stored < 1 && unseenBelow > NOISE) {
      backoff = (1 - stored) / unseenBelow;
    } else {
      // No probability is left, or no word to give it to. The models' own back-offs keep the other
      // words near where the models have them.
      backoff =
          components.stream().mapToDouble(model -> model.weight * model.backoff(context)).sum();
    }
    double total = stored + backoff * Math.max(0, unseenBelow);
    totals[n][index] = (float) total;
    unbalancedContexts += Math.abs(total - 1) > REPORTED ? 1 : 0;
    return backoff == 1 ? 0 : (float) Math.max(BackoffWeights.NEVER, StrictMath.log10(backoff));
  }

  /** Returns T(h'), which is that of the longest suffix of h that is stored. */
  private double totalBelow(int[] context, int index) {
    int n = context.length;
    for (int from = 1; from < n; from++) {
      int suffix = from == 1 ? suffixes.of(n, index) : table.find(context, from, n);
      if (suffix >= 0) {
        return totals[n - from][suffix];
      }
    }
    return unigramTotal;
  }

  /** Returns log10 P(w|h') for the child of h at this index. */
  private float log10ProbBelow(int[] context, int child) {
    int n = context.length;
    int suffix = suffixes.of(n + 1, child);
    if (suffix >= 0) {
      return table.level(n).prob(suffix);
    }
    int[] ngram = Arrays.copyOf(context, n + 1);
    ngram[n] = table.level(n + 1).word(child);
    return table.log10Prob(ngram, 1, n + 1);
  }

  /** Warns of the totals that no back-off could bring to one. */
  void warn(ProgressListener listener) {
    if (Math.abs(unigramTotal - 1) > REPORTED) {
      listener.warning(
          "the unigrams of the mix sum to "
              + Numbers.fixed(unigramTotal, 3)
              + ", because those of a model in it do not sum to one");
    }
    if (unbalancedContexts > 0) {
      listener.warning(
          "the probabilities stored after "
              + Numbers.count(unbalancedContexts)
              + " of the mix's contexts let no back-off bring their sum to one; if a model is"
              + " quantized, mix its ARPA or exact file instead");
    }
  }
}
