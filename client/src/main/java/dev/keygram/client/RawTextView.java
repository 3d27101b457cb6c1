package dev.keygram.client;

import dev.keygram.v1.TokenScore;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A field of raw text as the server last answered it.
 *
 * @param text its text
 * @param scores each token's score, with any flag. Their offsets count code points, and {@link
 *     KeygramClient#stringIndex} turns them into indexes of {@code text}
 * @param sentenceEnd the score of {@code </s>}, or null if the stream does not score it
 */
public record RawTextView(String text, List<TokenScore> scores, @Nullable TokenScore sentenceEnd) {
  public RawTextView {
    scores = List.copyOf(scores);
  }

  /** Returns the scores that have a flag, in reading order. */
  public List<TokenScore> flagged() {
    return scores.stream().filter(TokenScore::hasFlag).toList();
  }

  /** Returns the log10 probability of the tokens and any sentence end together. */
  public double log10Prob() {
    return FieldView.log10Prob(scores, sentenceEnd);
  }
}
