package dev.keygram.training;

import com.google.common.collect.Iterables;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Linear interpolation by its definition, over models that share no code with the product. */
record ReferenceMix(List<ReferenceModel> models, List<Double> weights) {
  /** Gives the models random weights that add up to 1. */
  static ReferenceMix of(List<ReferenceModel> models, Random random) {
    double[] drawn = random.doubles(models.size(), 0.01, 1).toArray();
    double sum = Arrays.stream(drawn).sum();
    return new ReferenceMix(models, Arrays.stream(drawn).mapToObj(weight -> weight / sum).toList());
  }

  /** Returns a mixer of the same models, with weights in the same proportions that add up to 7. */
  Mixer mixer() {
    Mixer mixer = new Mixer();
    for (int i = 0; i < models.size(); i++) {
      mixer.add("model " + i, TestModels.table(models.get(i).toArpa()), 7 * weights.get(i));
    }
    return mixer;
  }

  /** Returns the probability of a text's last word, which some model must have unless it is unk. */
  double probability(List<String> text) {
    String word = Iterables.getLast(text);
    double sum = 0;
    for (int i = 0; i < models.size(); i++) {
      if (word.equals("<unk>") || models.get(i).ngrams().containsKey(List.of(word))) {
        sum += weights.get(i) * Math.pow(10, models.get(i).log10Prob(text));
      }
    }
    return sum;
  }

  /** Returns every model's n-grams, and their prefixes. */
  Set<List<String>> ngrams() {
    Set<List<String>> all = new HashSet<>();
    for (ReferenceModel model : models) {
      for (List<String> ngram : model.ngrams().keySet()) {
        IntStream.rangeClosed(1, ngram.size()).forEach(n -> all.add(ngram.subList(0, n)));
      }
    }
    return all;
  }
}
