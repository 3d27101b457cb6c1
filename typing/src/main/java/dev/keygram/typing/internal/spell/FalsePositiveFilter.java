package dev.keygram.typing.internal.spell;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.VocabularyIndex;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * Detects the matches of a hashed model that may be false positives. The chance that a model holds
 * an n-gram is about its number of n-grams times that n-gram's probability by the orders below.
 * Where that is not well above the false-positive rate, a match is as likely an accident as not. It
 * is not thread-safe.
 */
final class FalsePositiveFilter {
  /** A match is believed if it is this many times likelier to be real than false. */
  private static final double MARGIN = 3;

  private final ContextScorer scorer;
  private final int order;
  private final double leastLog10Prob;

  FalsePositiveFilter(LanguageModel model) {
    scorer = new ContextScorer(model);
    order = model.info().order();
    leastLog10Prob =
        Math.log10(MARGIN * model.info().falsePositiveRate() / model.info().ngramCount());
  }

  /**
   * Returns how much of the log10 probability of {@code ids[at]} comes from matches that may be
   * false.
   */
  double excess(IntList ids, int at) {
    double believed = 0;
    double full = 0;
    boolean doubted = false;
    for (int length = 0; length <= Math.min(at, order - 1); length++) {
      scorer.rewind();
      double history = 0;
      for (int i = at - length; i < at; i++) {
        float log10Prob = scorer.add(ids.getInt(i));
        // A sentence's start is common, although its stored probability is only a placeholder.
        history += i == 0 && log10Prob < VocabularyIndex.FLOOR ? -1 : log10Prob;
      }
      full = Math.max(VocabularyIndex.FLOOR, scorer.add(ids.getInt(at)));
      doubted |=
          length > 0
              && scorer.state().matchedOrder() > length
              && history + believed < leastLog10Prob;
      believed = doubted ? believed : full;
    }
    return Math.max(0, full - believed);
  }
}
