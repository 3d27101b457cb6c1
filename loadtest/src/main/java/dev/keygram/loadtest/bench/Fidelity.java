package dev.keygram.loadtest.bench;

import dev.keygram.formats.model.LanguageModel;

/** Measures how far a compressed model's scores are from the original's. */
public final class Fidelity {
  private Fidelity() {}

  /** Returns the mean absolute log10 difference, over the tokens that the original knows. */
  public static double meanError(LanguageModel original, LanguageModel model, Corpus corpus) {
    int[] ids = corpus.ids(original.vocabulary());
    float[] expected = score(original, ids);
    float[] actual = score(model, corpus.ids(model.vocabulary()));
    double total = 0;
    long count = 0;
    for (int i = 1; i < ids.length; i++) {
      if (Passes.isScored(ids, i, original.vocabulary().sentenceStart())) {
        total += actual[i] == expected[i] ? 0 : Math.abs(actual[i] - expected[i]);
        count++;
      }
    }
    return total / Math.max(1, count);
  }

  private static float[] score(LanguageModel model, int[] ids) {
    float[] probs = new float[ids.length];
    model.score(ids, ids.length, probs, new byte[ids.length]);
    return probs;
  }
}
