package dev.keygram.evaluation.spi.measure;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Measures how far a compressed model's scores are from the original's. */
public final class Fidelity {
  private Fidelity() {}

  /** Returns the mean absolute log10 difference, over the tokens that the original knows. */
  public static double meanError(LanguageModel original, LanguageModel model, Corpus corpus) {
    return meanError(original, scores(model, corpus), corpus);
  }

  /** Does the same for another scorer, given its result for each word and sentence end. */
  public static double meanError(LanguageModel original, float[] actual, Corpus corpus) {
    int[] ids = corpus.ids(original.vocabulary());
    int[] places = corpus.places(original.vocabulary());
    float[] expected = scores(original, corpus);
    checkArgument(
        actual.length == expected.length,
        "the two models split the text differently, so their scores can't be compared");
    return IntStream.range(0, places.length)
        .filter(i -> ids[places[i]] != Vocabulary.UNKNOWN)
        .mapToDouble(i -> actual[i] == expected[i] ? 0 : Math.abs(actual[i] - expected[i]))
        .average()
        .orElse(0);
  }

  private static float[] scores(LanguageModel model, Corpus corpus) {
    int[] ids = corpus.ids(model.vocabulary());
    float[] probs = new float[ids.length];
    model.score(ids, ids.length, probs, new byte[ids.length]);
    int[] places = corpus.places(model.vocabulary());
    for (int i = 0; i < places.length; i++) {
      probs[i] = probs[places[i]];
    }
    return Arrays.copyOf(probs, places.length);
  }
}
