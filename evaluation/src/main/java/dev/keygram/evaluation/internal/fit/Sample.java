package dev.keygram.evaluation.internal.fit;

import dev.keygram.typing.spi.SpellerFeatures;
import dev.keygram.typing.spi.SpellerFeatures.CandidateFeatures;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One typed word, as the regression sees it. Leaving the word alone is one more choice, whose
 * features are all 0.
 *
 * @param candidates the corrections that the speller weighs, of which there is at least one
 * @param meant the intended word, or null if the word was typed correctly
 * @param weight how much it counts beside other samples
 * @param onlyRanks whether it teaches only which candidate is right, and not how often a word is
 *     wrong
 */
public record Sample(
    List<CandidateFeatures> candidates, @Nullable String meant, double weight, boolean onlyRanks) {
  public Sample(List<CandidateFeatures> candidates, @Nullable String meant, double weight) {
    this(candidates, meant, weight, false);
  }

  /** Returns it as a model without a context network would give it. */
  Sample withoutNetwork() {
    return new Sample(
        candidates.stream().map(SpellerFeatures::withoutNetwork).toList(),
        meant,
        weight,
        onlyRanks);
  }

  /** Returns whether the model knows the typed word. */
  boolean realWord() {
    return candidates.get(0).realWord();
  }

  /**
   * Returns which candidates are right. If the intended word is not among them, all are, since any
   * of them would raise a flag where one is due.
   */
  boolean[] rightCandidates() {
    boolean listed = candidates.stream().anyMatch(candidate -> candidate.meant().equals(meant));
    boolean[] right = new boolean[candidates.size()];
    for (int i = 0; i < right.length; i++) {
      right[i] = meant != null && (!listed || candidates.get(i).meant().equals(meant));
    }
    return right;
  }
}
