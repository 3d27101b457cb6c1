package dev.keygram.typing.internal.mix;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.UnbatchedModel;
import dev.keygram.formats.spi.model.Vocabularies;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of models' probabilities. A word that only some of them know gets nothing from the
 * others, so that the sum is still a distribution. It is immutable.
 */
public final class MixedModel implements UnbatchedModel {
  private final List<LanguageModel> parts;
  private final double[] weights;
  private final MixedVocabulary vocabulary;
  private final ModelInfo info;

  private MixedModel(
      List<LanguageModel> parts, double[] weights, MixedVocabulary vocabulary, ModelInfo info) {
    this.parts = parts;
    this.weights = weights;
    this.vocabulary = vocabulary;
    this.info = info;
  }

  /** Gives each model the same weight. It takes time, to join their vocabularies. */
  public static MixedModel of(List<LanguageModel> parts) {
    MixedVocabulary vocabulary = new MixedVocabulary(parts);
    List<ModelInfo> infos = Lists.transform(parts, LanguageModel::info);
    ModelInfo longest = Collections.max(infos, Comparator.comparingInt(ModelInfo::order));
    ModelInfo info =
        new ModelInfo(
            "mix",
            longest.counts(),
            infos.stream().mapToLong(ModelInfo::sizeBytes).sum(),
            infos.stream().mapToDouble(ModelInfo::falsePositiveRate).max().orElseThrow(),
            false,
            Vocabularies.letterCase(vocabulary));
    return new MixedModel(parts, new double[0], vocabulary, info)
        .withWeights(Collections.nCopies(parts.size(), 1.0));
  }

  /** Returns the same models in other proportions, at once. */
  public MixedModel withWeights(List<Double> given) {
    checkArgument(
        given.size() == parts.size(),
        "there are %s weights for %s models",
        given.size(),
        parts.size());
    double sum = given.stream().mapToDouble(Double::doubleValue).sum();
    checkArgument(
        Double.isFinite(sum) && Collections.min(given) > 0, "each weight must be a number above 0");
    return new MixedModel(
        parts, given.stream().mapToDouble(weight -> weight / sum).toArray(), vocabulary, info);
  }

  public List<Double> weights() {
    return Doubles.asList(weights);
  }

  @Override
  public ModelInfo info() {
    return info;
  }

  @Override
  public Vocabulary vocabulary() {
    return vocabulary;
  }

  @Override
  public State newState() {
    return new MixedState(parts.stream().map(LanguageModel::newState).toArray(State[]::new));
  }

  @Override
  public float score(State context, int word, State next) {
    MixedState out = (MixedState) next;
    out.matchedOrder = 1;
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      int id = vocabulary.partId(i, word);
      float log10Prob = parts.get(i).score(((MixedState) context).parts[i], id, out.parts[i]);
      if (id != Vocabulary.UNKNOWN || word == Vocabulary.UNKNOWN) {
        sum += weights[i] * Math.pow(10, log10Prob);
        out.matchedOrder = Math.max(out.matchedOrder, out.parts[i].matchedOrder());
      }
    }
    return (float) Math.log10(sum);
  }

  private static final class MixedState implements State {
    private final State[] parts;
    private int matchedOrder;

    MixedState(State[] parts) {
      this.parts = parts;
    }

    @Override
    public int matchedOrder() {
      return matchedOrder;
    }

    @Override
    public void clear() {
      matchedOrder = 0;
      for (State part : parts) {
        part.clear();
      }
    }

    @Override
    public void copyFrom(State other) {
      matchedOrder = other.matchedOrder();
      for (int i = 0; i < parts.length; i++) {
        parts[i].copyFrom(((MixedState) other).parts[i]);
      }
    }

    @Override
    public boolean equals(@Nullable Object object) {
      return object instanceof MixedState other && Arrays.equals(parts, other.parts);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(parts);
    }
  }
}
