package dev.keygram.formats.spi.model;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;

/** A model with no batch lookup of its own, which answers a batch by scoring word after word. */
public interface UnbatchedModel extends LanguageModel {
  @Override
  default void score(int[] words, int count, float[] log10Probs, byte[] orders) {
    State[] states = {newState(), newState()};
    for (int i = 0; i < count; i++) {
      State next = states[~i & 1];
      next.clear();
      log10Probs[i] = words[i] == BREAK ? 0 : score(states[i & 1], words[i], next);
      orders[i] = (byte) next.matchedOrder();
    }
  }
}
