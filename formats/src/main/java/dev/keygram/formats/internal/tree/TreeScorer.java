package dev.keygram.formats.internal.tree;

import dev.keygram.formats.internal.backoff.BackoffScorer;
import dev.keygram.formats.internal.backoff.BackoffState;
import dev.keygram.formats.internal.backoff.OrderIndex;

/**
 * Starts to read a word's trigram block before it searches the bigrams, so that the waits overlap.
 */
final class TreeScorer extends BackoffScorer {
  private final TreeIndex bigrams;
  private final TreeIndex trigrams;

  TreeScorer(OrderIndex[] indexes, boolean gapless) {
    super(indexes, gapless);
    bigrams = (TreeIndex) indexes[0];
    trigrams = (TreeIndex) indexes[1];
  }

  @Override
  protected float score(BackoffState in, int word, float unigramProb, BackoffState out) {
    out.consume(trigrams.prefetch(in.node(2)));
    return scoreInlined(bigrams, trigrams, in, word, unigramProb, out);
  }
}
