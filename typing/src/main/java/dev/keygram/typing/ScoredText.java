package dev.keygram.typing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The results for a whole input.
 *
 * @param positions one for each token
 * @param spans one for each token of a raw text, and none if the input was tokens
 * @param sentenceEnd the result for {@code </s>}, or null if that was not scored
 */
public record ScoredText(
    List<Position> positions, List<Span> spans, @Nullable Position sentenceEnd) {
  public ScoredText {
    positions = List.copyOf(positions);
    spans = List.copyOf(spans);
  }

  /** Returns the log10 probability of the tokens and the sentence end together. */
  public double log10Prob() {
    double total = 0;
    for (Position position : positions) {
      total += position.log10Prob();
    }
    return sentenceEnd == null ? total : total + sentenceEnd.log10Prob();
  }
}
