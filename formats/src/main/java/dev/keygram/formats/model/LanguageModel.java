package dev.keygram.formats.model;

import java.util.List;

/**
 * A back-off n-gram model. It is immutable, and any number of threads may share it.
 *
 * <p>{@code P(w|h)} is the stored value if {@code h w} is stored. Otherwise it is the back-off of
 * {@code h}, or 0 if it has none, plus {@code P(w|h without its first word)}. All values are log10.
 *
 * <p>Only Keygram implements this, {@link State} and {@link Vocabulary}.
 */
public interface LanguageModel {
  /** In a batch, this stands between sequences: the word after it has no context. */
  int BREAK = -1;

  /** Returns the model's format, order and size. */
  ModelInfo info();

  /** Returns the words that the model knows. */
  Vocabulary vocabulary();

  /** Returns a state with no context, for use with this model alone. */
  State newState();

  /**
   * Scores one word, without allocating.
   *
   * @param context what came before the word
   * @param word an id from {@link #vocabulary()}
   * @param next receives the context for the following word; it may not be {@code context} itself
   * @return the word's log10 probability
   */
  float score(State context, int word, State next);

  /**
   * Scores the first {@code count} of {@code words}, each after the ones before it. The results
   * equal those of word-by-word calls, but come sooner, because their memory reads overlap.
   *
   * <p>The first word has no context. To open a sentence, put {@link #BREAK} and then {@link
   * Vocabulary#sentenceStart()}, and ignore the results at those two places.
   *
   * @param log10Probs receives each word's log10 probability, and 0 for a break
   * @param orders receives the length of each word's longest stored n-gram, and 0 for a break
   */
  void score(int[] words, int count, float[] log10Probs, byte[] orders);

  /** Returns the log10 probability of a sentence, with the sentence markers that the model has. */
  default double scoreSentence(List<String> tokens) {
    Vocabulary vocabulary = vocabulary();
    int[] words = new int[tokens.size() + 2];
    int count = 0;
    words[count++] = vocabulary.sentenceStart();
    for (String token : tokens) {
      words[count++] = vocabulary.id(token);
    }
    words[count++] = vocabulary.sentenceEnd();
    float[] log10Probs = new float[count];
    score(words, count, log10Probs, new byte[count]);
    double total = 0;
    for (int i = 1; i < count; i++) {
      total += log10Probs[i];
    }
    return total;
  }
}
