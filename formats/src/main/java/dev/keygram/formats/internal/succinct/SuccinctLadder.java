package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.engine.BackoffState;
import dev.keygram.formats.internal.engine.Ladder;
import dev.keygram.formats.internal.engine.OrderIndex;

/**
 * Starts to read a word's trigram block before it searches the bigrams, so that the waits overlap.
 */
final class SuccinctLadder extends Ladder {
  private final SuccinctIndex bigrams;
  private final SuccinctIndex trigrams;

  SuccinctLadder(OrderIndex[] indexes, boolean gapless) {
    super(indexes, gapless);
    bigrams = (SuccinctIndex) indexes[0];
    trigrams = (SuccinctIndex) indexes[1];
  }

  @Override
  protected float climb(BackoffState in, int word, float unigramProb, BackoffState out) {
    out.consume(trigrams.touch(in.node(2)));
    return climbThrough(bigrams, trigrams, in, word, unigramProb, out);
  }
}
