package dev.keygram.typing.internal.predict;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterators;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.text.ContextScorer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;

/** Finds the likeliest next words of one model, or of a mixture. It is immutable. */
public final class Predictor {
  private final LanguageModel model;
  private final List<NextWords> parts;
  private final List<Double> weights;

  /** Takes the model, and each of its parts with its share. A plain model is its own one part. */
  public Predictor(LanguageModel model, List<NextWords> parts, List<Double> weights) {
    this.model = model;
    this.parts = parts;
    this.weights = weights;
  }

  public List<Prediction> predict(IntList context, String prefix, boolean exactCase, int count) {
    if (parts.size() == 1) {
      return ImmutableList.copyOf(
          Iterators.limit(parts.get(0).after(context, prefix, exactCase), count));
    }
    List<Iterator<Prediction>> streams = new ArrayList<>();
    for (NextWords part : parts) {
      streams.add(part.after(translate(context, part.vocabulary()), prefix, exactCase));
    }
    ContextScorer scorer = new ContextScorer(model);
    scorer.start(context);
    Set<String> seen = new HashSet<>();
    List<Prediction> best = new ArrayList<>();
    // Fagin's threshold algorithm: no word that is still to come can beat the mix of the parts'
    // last ones.
    double bound = Double.POSITIVE_INFINITY;
    while (streams.stream().anyMatch(Iterator::hasNext)
        && (best.size() < count || best.get(count - 1).log10Prob() < Math.log10(bound))) {
      bound = 0;
      for (int i = 0; i < streams.size(); i++) {
        if (streams.get(i).hasNext()) {
          Prediction next = streams.get(i).next();
          bound += weights.get(i) * Math.pow(10, next.log10Prob());
          if (seen.add(next.text())) {
            scorer.rewind();
            best.add(new Prediction(next.text(), scorer.add(model.vocabulary().id(next.text()))));
          }
        }
      }
      best.sort(Comparator.comparingDouble(Prediction::log10Prob).reversed());
      best.subList(Math.min(count, best.size()), best.size()).clear();
    }
    return ImmutableList.copyOf(best);
  }

  private IntList translate(IntList context, Vocabulary vocabulary) {
    return IntArrayList.toList(
        context.intStream().map(id -> vocabulary.id(model.vocabulary().word(id))));
  }
}
