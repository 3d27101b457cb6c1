package dev.keygram.typing.internal.spell;

import dev.keygram.typing.internal.spell.FieldCandidates.Checked;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import java.util.List;

/**
 * Clears the real words whose nearest context shows that their confidence is well below a
 * threshold. It clears nearly every word, at a fraction of the lookups that {@link Speller#examine}
 * takes. It is not thread-safe.
 */
final class Screening {
  /**
   * How far below the threshold, in log10 odds, a candidate may be and still count. It allows for
   * what the words further right and a network may add.
   */
  private static final double MARGIN = 1.5;

  enum Verdict {
    /** It needs no flag, whatever comes after the next word. */
    CLEARED,
    /** It needs no flag, but words further right may change that. */
    CLEARED_FOR_NOW,
    /** It has to be examined. */
    DOUBTFUL
  }

  private final SpellingIndex index;
  private final FieldCandidates candidates;
  private final NameSigns names;
  private final ContextWindow window;

  Screening(
      SpellingIndex index, FieldCandidates candidates, NameSigns names, ContextWindow window) {
    this.index = index;
    this.candidates = candidates;
    this.names = names;
    this.window = window;
  }

  /**
   * Returns the log10 odds that one of a word's candidates must reach, for a threshold of
   * confidence.
   */
  static double leastOdds(double threshold) {
    return Math.log10(threshold / (1 - threshold)) - MARGIN;
  }

  /** Judges a token against some {@link #leastOdds}. */
  Verdict of(int at, double least) {
    Checked word = candidates.checked(at);
    if (word == null) {
      return Verdict.CLEARED;
    }
    if (!word.real()
        || least <= Speller.NEGLIGIBLE
        || anyReaches(at, 1, candidates.of(at, word), least)) {
      return Verdict.DOUBTFUL;
    }
    int joined = candidates.joinedWordId(at, word);
    if (joined == WordTrie.NONE) {
      return Verdict.CLEARED;
    }
    return anyReaches(at, 2, List.of(candidates.withNext(at, word).candidate(joined)), least)
        ? Verdict.DOUBTFUL
        : Verdict.CLEARED_FOR_NOW;
  }

  /**
   * Returns whether any of some tokens' candidates, which come best first, has at least these log10
   * odds.
   */
  private boolean anyReaches(int at, int tokens, List<Candidate> all, double least) {
    if (all.isEmpty()) {
      return false;
    }
    float[] weights = index.language().weights(true);
    window.moveTo(at, at + tokens, weights, true);
    double usualSigns = names.weigh(at, tokens, null, new FeatureSum(weights, null));
    boolean signsVary = names.dependOnCandidate(at);
    double best = window.upperBound(VocabularyIndex.FLOOR);
    for (int i = 0; i < all.size(); i++) {
      Candidate candidate = all.get(i);
      double signs =
          signsVary
              ? names.weigh(at, tokens, candidate, new FeatureSum(weights, null))
              : usualSigns;
      double needed = least - signs - candidate.prior();
      if (needed > best && !signsVary) {
        // The rest have lower priors still.
        return false;
      } else if (needed <= best
          && window.reaches(candidate, needed)
          && !candidates.isBlocked(candidate)) {
        return true;
      }
    }
    return false;
  }
}
