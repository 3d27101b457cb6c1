package dev.keygram.formats.internal.mix;

import com.google.common.collect.Lists;
import dev.keygram.formats.internal.prune.BackoffWeights;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.SuffixLinks;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.internal.table.TableUnion;
import dev.keygram.formats.internal.table.ValidWords;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.ContextNetwork;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/**
 * Static linear interpolation, as in SRILM's {@code -mix-lm}. Each n-gram that any model stores
 * gets {@code sum of weight(i) * P_i(w|h)}, where a model that lacks the n-gram backs off as usual.
 * To a model, a word of h that it lacks is {@code <unk>}, and a word w that it lacks has no
 * probability.
 *
 * <p>The models are taken one at a time, and each from the unigrams up. An n-gram that the model
 * lacks then costs one product, of its context's back-off and the probability that its suffix has
 * just been given. So the time grows with the models times the n-grams, and the memory only with
 * the n-grams.
 */
public final class Interpolation {
  /**
   * The shares of the time that have passed once the n-grams are joined, and once they are scored.
   */
  private static final double JOINED = 0.25;

  private static final double SCORED = 0.7;

  private final NgramTrie union;
  private final SuffixLinks suffixes;

  /** By order and index, the weighted sum of the probabilities in the models so far. */
  private final double[][] sums;

  /**
   * What one model says of the union's entries of one order.
   *
   * @param indexes each entry's index in the model, or a negative number
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Scores(double[] probabilities, int[] indexes) {}

  private Interpolation(NgramTrie union, SuffixLinks suffixes) {
    this.union = union;
    this.suffixes = suffixes;
    sums = new double[union.order() + 1][];
    for (int n = 2; n <= union.order(); n++) {
      sums[n] = new double[union.level(n).size()];
    }
  }

  /**
   * Mixes tables, with their valid words and written forms.
   *
   * @param weights one for each table, above 0 and adding up to 1
   * @param locale that of the result
   */
  public static NgramTrie mix(
      List<NgramTrie> tables, List<Double> weights, Locale locale, ProgressListener listener) {
    listener.started("Mixing");
    NgramTrie unigrams = mixUnigrams(tables, weights);
    List<Component> components = new ArrayList<>();
    for (int i = 0; i < tables.size(); i++) {
      components.add(new Component(tables.get(i), weights.get(i), unigrams.vocabulary()));
    }
    NgramTrie mixed = TableUnion.of(unigrams, tables);
    SuffixLinks suffixes = new SuffixLinks(mixed, mixed.order());
    listener.progress(JOINED);
    mixed =
        new Interpolation(mixed, suffixes)
            .withProbabilities(
                components, share -> listener.progress(JOINED + (SCORED - JOINED) * share));
    Normalizer normalizer = new Normalizer(mixed, suffixes, components);
    mixed = normalizer.withBackoffs(share -> listener.progress(SCORED + (1 - SCORED) * share));
    listener.progress(1);
    normalizer.warn(listener);
    return mixed
        .withLocale(locale)
        .withDictionary(ValidWords.union(Lists.transform(tables, NgramTrie::vocabulary), locale))
        .withForms(FormMerger.merge(components, mixed.vocabulary()))
        .withNetwork(
            ContextNetwork.ofHeaviest(Lists.transform(tables, NgramTrie::vocabulary), weights));
  }

  private static NgramTrie mixUnigrams(List<NgramTrie> tables, List<Double> weights) {
    TableBuilder builder = new TableBuilder();
    DoubleArrayList sums = new DoubleArrayList();
    for (int i = 0; i < tables.size(); i++) {
      NgramTrie table = tables.get(i);
      for (int id = 0; id < table.vocabulary().size(); id++) {
        int word = builder.addWord(table.vocabulary().word(id));
        if (word == sums.size()) {
          sums.add(0);
        }
        sums.set(
            word,
            sums.getDouble(word) + weights.get(i) * BackoffWeights.pow10(table.level(1).prob(id)));
      }
    }
    boolean ownUnknown = tables.stream().anyMatch(NgramTrie::hasOwnUnknown);
    for (int word = ownUnknown ? 0 : 1; word < sums.size(); word++) {
      builder.add(new int[] {word}, 1, log10(sums.getDouble(word)), 0);
    }
    return builder.build().withUnknown(log10(sums.getDouble(Vocabulary.UNKNOWN)));
  }

  /**
   * Backing off in a model that does not sum to one can give more than 1, which no format stores.
   */
  private static float log10(double probability) {
    return (float) StrictMath.log10(Math.min(1, probability));
  }

  private NgramTrie withProbabilities(List<Component> components, DoubleConsumer progress) {
    for (int i = 0; i < components.size(); i++) {
      Scores scores = scoreUnigrams(components.get(i));
      for (int n = 2; n <= union.order(); n++) {
        scores = addOrder(components.get(i), n, scores);
        progress.accept((i + (n - 1.0) / (union.order() - 1)) / components.size());
      }
    }
    NgramTrie mixed = union;
    for (int n = 2; n <= union.order(); n++) {
      float[] probs = new float[sums[n].length];
      for (int i = 0; i < probs.length; i++) {
        probs[i] = log10(sums[n][i]);
      }
      sums[n] = new double[0];
      mixed = mixed.withValues(n, probs, union.level(n).backoffs());
    }
    return mixed;
  }

  private Scores scoreUnigrams(Component model) {
    int words = union.vocabulary().size();
    Scores scores = new Scores(new double[words], new int[words]);
    Arrays.setAll(scores.probabilities, word -> model.probability(new int[] {word}, 0));
    Arrays.setAll(scores.indexes, model::ownId);
    return scores;
  }

  /** Adds a model's share to the entries of order n, and returns what the next order needs. */
  private Scores addOrder(Component model, int n, Scores shorter) {
    NgramTrie table = model.table;
    int kept = n < union.order() ? union.level(n).size() : 0;
    Scores scores = new Scores(new double[kept], new int[kept]);
    union.forEach(
        n,
        (ngram, parent, index) -> {
          int word = ngram[n - 1];
          int context = n <= table.order() ? shorter.indexes[parent] : -1;
          int own = context < 0 ? -1 : table.child(n - 1, context, model.ownId(word));
          double probability;
          if (!model.predicts(word)) {
            probability = 0;
          } else if (own >= 0 && !table.level(n).isBlank(own)) {
            probability = BackoffWeights.pow10(table.level(n).prob(own));
          } else {
            int suffix = suffixes.of(n, index);
            probability = suffix < 0 ? model.probability(ngram, 1) : shorter.probabilities[suffix];
            if (context >= 0) {
              probability *= BackoffWeights.pow10(table.level(n - 1).backoff(context));
            }
          }
          sums[n][index] += model.weight * probability;
          if (index < kept) {
            scores.probabilities[index] = probability;
            scores.indexes[index] = own;
          }
        });
    return scores;
  }
}
