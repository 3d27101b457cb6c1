package dev.keygram.typing;

import java.util.List;

/**
 * A ranked choice, a path through a lattice, or a conversion of a reading.
 *
 * @param indexes the index of the choice, or that of each edge, among those that were given. For a
 *     reading, where each token's part of it ends, in code points
 * @param tokens the tokens, in order
 * @param log10Score the log10 probability of those and of the context that they affect, less their
 *     costs
 */
public record Route(List<Integer> indexes, List<String> tokens, double log10Score) {
  public Route {
    indexes = List.copyOf(indexes);
    tokens = List.copyOf(tokens);
  }
}
