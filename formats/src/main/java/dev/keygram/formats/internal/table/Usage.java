package dev.keygram.formats.internal.table;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;

/** How often a model expects each of its n-grams to occur in text. */
public final class Usage {
  private Usage() {}

  /** Returns the log10 probability of each whole n-gram, by order and index. */
  public static float[][] of(NgramTable table) {
    float[][] usage = new float[table.order() + 1][];
    usage[1] = table.level(1).probs().clone();
    Vocabulary vocabulary = table.vocabulary();
    if (vocabulary.sentenceStart() != LanguageModel.BREAK) {
      // Sentences start as often as they end, whatever stand-in the model has for <s>.
      int end = vocabulary.sentenceEnd();
      usage[1][vocabulary.sentenceStart()] = end == LanguageModel.BREAK ? 0 : usage[1][end];
    }
    for (int n = 2; n <= table.order(); n++) {
      Level level = table.level(n);
      float[] contexts = usage[n - 1];
      float[] own = new float[level.size()];
      table.forEach(
          n,
          (ngram, parent, index) ->
              own[index] =
                  contexts[parent]
                      + (level.isBlank(index)
                          ? table.log10Prob(ngram, 0, ngram.length)
                          : level.prob(index)));
      usage[n] = own;
    }
    return usage;
  }
}
