package dev.keygram.typing.internal.decode;

import java.util.List;

/**
 * A path from the start of a lattice to its end.
 *
 * @param labels the label of each of its arcs
 * @param tokens what those arcs write
 * @param log10Score the log10 probability of the tokens and of the right context, less the costs
 */
public record DecodedPath(List<Integer> labels, List<String> tokens, double log10Score) {
  String text() {
    return String.join("", tokens);
  }

  DecodedPath withScore(double score) {
    return new DecodedPath(labels, tokens, score);
  }
}
