package dev.keygram.typing.internal.suggest;

import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.keyboard.Suggestion;
import java.util.List;

/**
 * Scores the words that a {@link Search} reaches, and keeps the best in two lists: those to show,
 * and the whole words that a space might commit. It is not thread-safe.
 *
 * <p>A whole word's score is its log10 probability in its context, less the costs of its slips and
 * its capitals. The strip takes off a little more, by the constants here, which were chosen on the
 * half of the keyboard cases that is fitted to.
 */
final class Results {
  /**
   * The strip's cost for the word as it was typed. A space commits it anyway, so a place is better
   * spent on another.
   */
  static final float AS_TYPED_COST = 1;

  /** The strip's cost for taking mistyped letters as a whole word. */
  static final float WHOLE_WORD_COST = 0.3f;

  /** The strip's cost for a word ten times as long as the shortest completion. */
  static final float LENGTH_COST = 1;

  /** Nothing is shown that scores this much below the best. */
  static final float STRIP_MARGIN = 2;

  /** The whole words that are weighed for a space to commit. */
  static final int CORRECTIONS = 3;

  /** No whole word is weighed that scores this much below the best, or below what was typed. */
  static final float CORRECTION_MARGIN = 0.7f;

  private final String typed;
  private final boolean onlyCapitals;

  private final BestHypotheses strip;
  private final BestHypotheses corrections;

  /**
   * Starts with empty lists.
   *
   * @param count the most words to show
   * @param typedScore the score of the typed word as it stands, or infinity if it is not to be
   *     corrected
   * @param onlyCapitals whether a correction must keep its letters
   */
  Results(String typed, int count, float typedScore, boolean onlyCapitals) {
    this.onlyCapitals = onlyCapitals;
    this.typed = typed;

    strip =
        new BestHypotheses(
            count, -Float.MAX_VALUE, typed.isEmpty() ? Float.POSITIVE_INFINITY : STRIP_MARGIN);
    corrections =
        new BestHypotheses(CORRECTIONS, typedScore - CORRECTION_MARGIN, CORRECTION_MARGIN);
  }

  /** Returns the score below which nothing can get into either list. */
  float floor() {
    return Math.min(strip.floor(), corrections.floor());
  }

  /** Returns the score below which no completion can get in. */
  float completionFloor() {
    return strip.floor();
  }

  /** Offers a word that all of a branch's letters stand for, with slips of this cost. */
  void offerWhole(Branch branch, int rank, float slipCost) {
    float log10Prob = branch.log10Prob + branch.words.log10Prob(rank);
    if (log10Prob - branch.caseCost - slipCost < floor() || !branch.words.mayOffer(rank)) {
      return;
    }
    for (TypedCase.Written written : branch.write(rank)) {
      boolean asTyped = written.text().equals(typed) && branch.kind != Suggestion.Kind.JOIN;
      Suggestion.Kind kind = asTyped ? Suggestion.Kind.AS_TYPED : branch.kind;
      float unigram = branch.unigram + branch.words.unigram(rank);
      float score = log10Prob - slipCost - written.cost();
      strip.offer(
          new Hypothesis(
              written.text(),
              kind,
              log10Prob,
              unigram,
              slipCost,
              written.cost(),
              score - stripCost(branch, written.text(), slipCost)));
      if (!asTyped && branch.committable && (slipCost == 0 || !onlyCapitals)) {
        corrections.offer(
            new Hypothesis(
                written.text(), kind, log10Prob, unigram, slipCost, written.cost(), score));
      }
    }
  }

  private float stripCost(Branch branch, String word, float slipCost) {
    if (slipCost == 0) {
      return AS_TYPED_COST;
    }
    // Letters that lack only their accents were not mistyped.
    return branch.matchesAccents
            && Letters.lacksOnlyAccents(branch.letters.toString(), branch.words.rules().fold(word))
        ? 0
        : WHOLE_WORD_COST;
  }

  /** Offers a word whose start a branch's letters stand for, with slips of this cost. */
  void offerCompletion(Branch branch, int rank, float slipCost, float highestScore) {
    int length = branch.words.length(rank);
    int shortest = branch.letters.length() - branch.from + 1;
    float lengthCost =
        typed.isEmpty() || length <= shortest
            ? 0
            : LENGTH_COST * (float) Math.log10((double) length / shortest);
    if (highestScore - lengthCost < strip.floor()) {
      return;
    }
    float log10Prob = branch.log10Prob + branch.words.log10Prob(rank);
    float score = log10Prob - slipCost - lengthCost;
    if (score - branch.caseCost < strip.floor() || !branch.words.mayOffer(rank)) {
      return;
    }
    Suggestion.Kind kind = branch.kind;
    if (kind == Suggestion.Kind.CORRECTION) {
      kind =
          typed.isEmpty()
              ? Suggestion.Kind.NEXT_WORD
              : slipCost == 0 ? Suggestion.Kind.COMPLETION : Suggestion.Kind.CORRECTED_COMPLETION;
    }
    for (TypedCase.Written written : branch.write(rank)) {
      strip.offer(
          new Hypothesis(
              written.text(),
              kind,
              log10Prob,
              branch.unigram + branch.words.unigram(rank),
              slipCost,
              written.cost(),
              score - written.cost()));
    }
  }

  List<Hypothesis> strip() {
    return strip.list();
  }

  List<Hypothesis> corrections() {
    return corrections.list();
  }
}
