package dev.keygram.formats.internal.table;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;

/** How often a model expects each of its n-grams to occur in text. */
public final class JointProbabilities {
  private JointProbabilities() {}

  /** Returns the log10 probability of each whole n-gram, by order and index. */
  public static float[][] of(NgramTrie table) {
    float[][] jointProbs = new float[table.order() + 1][];
    jointProbs[1] = table.level(1).probs().clone();
    Vocabulary vocabulary = table.vocabulary();
    if (vocabulary.sentenceStart() != LanguageModel.BREAK) {
      // Sentences start as often as they end, so use P(</s>): the value for <s> is only a
      // placeholder.
      int end = vocabulary.sentenceEnd();
      jointProbs[1][vocabulary.sentenceStart()] =
          end == LanguageModel.BREAK ? 0 : jointProbs[1][end];
    }
    for (int n = 2; n <= table.order(); n++) {
      Level level = table.level(n);
      float[] contexts = jointProbs[n - 1];
      float[] own = new float[level.size()];
      table.forEach(
          n,
          (ngram, parent, index) ->
              own[index] =
                  contexts[parent]
                      + (level.isBlank(index)
                          ? table.log10Prob(ngram, 0, ngram.length)
                          : level.prob(index)));
      jointProbs[n] = own;
    }
    return jointProbs;
  }
}
