package dev.keygram.formats.internal.exact;

import dev.keygram.formats.internal.backoff.BackoffScorer;
import dev.keygram.formats.internal.backoff.BackoffState;
import dev.keygram.formats.internal.backoff.FloatPair;
import dev.keygram.formats.internal.backoff.OrderIndex;

/**
 * Scores words in a gapless trigram model with straight-line code, and uses the general rule for
 * other models. Scoring mostly waits for memory. The fewer instructions a word takes, the more
 * words' reads the processor can have in flight at once.
 */
final class ExactScorer extends BackoffScorer {
  private final ExactIndex bigrams;
  private final ExactIndex trigrams;
  private final boolean gapless;
  private final boolean higherOrders;

  ExactScorer(OrderIndex[] indexes, boolean gapless) {
    super(indexes, gapless);
    bigrams = (ExactIndex) indexes[0];
    trigrams = (ExactIndex) indexes[1];
    this.gapless = gapless;
    higherOrders = indexes.length > 2;
  }

  @Override
  protected float score(BackoffState in, int word, float unigramProb, BackoffState out) {
    if (higherOrders || !gapless) {
      return scoreInlined(bigrams, trigrams, in, word, unigramProb, out);
    }
    int bigram = bigrams.slotOf(in.node(1), word, ExactIndex.SLOT_BYTES);
    if (bigram < 0) {
      out.keep(2, OrderIndex.NO_NODE, 0);
      return unigramProb + in.backoff(1) + in.backoff(2);
    }
    long values = bigrams.values(bigram, ExactIndex.SLOT_BYTES);
    out.keep(2, FloatPair.node(values, bigram), FloatPair.backoff(values));
    int trigram = trigrams.slotOf(in.node(2), word, ExactIndex.TOP_SLOT_BYTES);
    if (trigram < 0) {
      out.setMatchedOrder(2);
      return FloatPair.prob(values) + in.backoff(2);
    }
    out.setMatchedOrder(3);
    return FloatPair.prob(trigrams.values(trigram, ExactIndex.TOP_SLOT_BYTES));
  }
}
