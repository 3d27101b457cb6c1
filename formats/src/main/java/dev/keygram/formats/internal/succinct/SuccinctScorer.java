package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.backoff.BackoffScorer;
import dev.keygram.formats.internal.backoff.BackoffState;
import dev.keygram.formats.internal.backoff.OrderIndex;

/**
 * Prefetches the context's trigrams before searching the bigrams, so that the cache misses of the
 * two lookups overlap.
 */
final class SuccinctScorer extends BackoffScorer {
  private final SuccinctIndex bigrams;
  private final SuccinctIndex trigrams;

  SuccinctScorer(OrderIndex[] indexes, boolean gapless) {
    super(indexes, gapless);
    bigrams = (SuccinctIndex) indexes[0];
    trigrams = (SuccinctIndex) indexes[1];
  }

  @Override
  protected float score(BackoffState in, int word, float unigramProb, BackoffState out) {
    out.consume(trigrams.prefetch(in.node(2)));
    return scoreInlined(bigrams, trigrams, in, word, unigramProb, out);
  }
}
