package dev.keygram.client;

import dev.keygram.v1.Flag;
import dev.keygram.v1.TokenScore;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A text field as the server last answered it.
 *
 * @param tokens its tokens
 * @param scores each token's score, with any flag
 * @param sentenceEnd the score of {@code </s>}, or null if the stream does not score it
 */
public record FieldView(
    List<String> tokens, List<TokenScore> scores, @Nullable TokenScore sentenceEnd) {
  public FieldView {
    tokens = List.copyOf(tokens);
    scores = List.copyOf(scores);
  }

  /** Returns the flags, by the index of their token. */
  public SortedMap<Integer, Flag> flags() {
    SortedMap<Integer, Flag> flags = new TreeMap<>();
    for (int i = 0; i < scores.size(); i++) {
      if (scores.get(i).hasFlag()) {
        flags.put(i, scores.get(i).getFlag());
      }
    }
    return flags;
  }

  /** Returns the log10 probability of the tokens and any sentence end together. */
  public double log10Prob() {
    return log10Prob(scores, sentenceEnd);
  }

  static double log10Prob(List<TokenScore> scores, @Nullable TokenScore sentenceEnd) {
    double total = 0;
    for (TokenScore score : scores) {
      total += score.getLog10Prob();
    }
    return sentenceEnd == null ? total : total + sentenceEnd.getLog10Prob();
  }
}
