package dev.keygram.formats.internal.tree;

import dev.keygram.formats.internal.engine.BackoffState;
import dev.keygram.formats.internal.engine.Ladder;
import dev.keygram.formats.internal.engine.OrderIndex;

/**
 * Starts to read a word's trigram block before it searches the bigrams, so that the waits overlap.
 */
final class TreeLadder extends Ladder {
  private final TreeIndex bigrams;
  private final TreeIndex trigrams;

  TreeLadder(OrderIndex[] indexes, boolean gapless) {
    super(indexes, gapless);
    bigrams = (TreeIndex) indexes[0];
    trigrams = (TreeIndex) indexes[1];
  }

  @Override
  protected float climb(BackoffState in, int word, float unigramProb, BackoffState out) {
    out.consume(trigrams.touch(in.node(2)));
    return climbThrough(bigrams, trigrams, in, word, unigramProb, out);
  }
}
