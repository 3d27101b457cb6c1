package dev.keygram.typing.internal.decode;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A path from the start to some node.
 *
 * @param score its log10 probability, less its costs
 * @param previous the path before its last arc, or null if it has no arcs
 * @param label the label of that arc
 * @param tokens what that arc wrote
 * @param textHash a hash of all that it has written, however that is split into tokens
 */
record Hypothesis(
    double score, @Nullable Hypothesis previous, int label, List<String> tokens, long textHash) {
  static final Hypothesis START = new Hypothesis(0, null, 0, List.of(), 0);

  Hypothesis extend(double gain, int arcLabel, List<String> written) {
    long hash = textHash;
    for (String token : written) {
      for (int i = 0; i < token.length(); i++) {
        hash = HashCommon.murmurHash3(hash + token.charAt(i) + 1);
      }
    }
    return new Hypothesis(score + gain, this, arcLabel, written, hash);
  }

  DecodedPath toPath(double finalScore) {
    Deque<Hypothesis> arcs = new ArrayDeque<>();
    for (Hypothesis arc = this; arc.previous != null; arc = arc.previous) {
      arcs.push(arc);
    }
    return new DecodedPath(
        arcs.stream().map(Hypothesis::label).toList(),
        arcs.stream().flatMap(arc -> arc.tokens.stream()).toList(),
        finalScore);
  }
}
