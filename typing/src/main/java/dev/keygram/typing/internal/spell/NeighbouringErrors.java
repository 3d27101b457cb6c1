package dev.keygram.typing.internal.spell;

import com.google.common.collect.Iterables;

/**
 * Decodes a word together with the two beside it. One error makes its neighbours fit badly, so they
 * look wrong although they are not. Two errors side by side hide each other, since neither fix fits
 * beside the other's slip.
 *
 * <p>So for a suspect neighbour there are four readings: neither word is wrong, only one of them
 * is, or both are. The odds of both are the neighbour's, times the word's once the neighbour is
 * fixed. The word's final odds are those of the readings in which it is wrong, over those of the
 * others.
 */
final class NeighbouringErrors {
  /** A neighbour with lower odds changes too little to be worth a second look at the word. */
  private static final double SUSPECT_ODDS = 0.05;

  private final Speller speller;
  private final int at;
  private final FlagOdds alone;
  private double wrong;
  private double right = 1;

  /** The likeliest reading in which the word is wrong, and its odds. */
  private FlagOdds best;

  private double bestOdds;

  private NeighbouringErrors(Speller speller, int at, FlagOdds alone) {
    this.speller = speller;
    this.at = at;
    this.alone = alone;
    best = alone;
    bestOdds = alone.odds();
    wrong = alone.odds();
  }

  static boolean isSuspect(FlagOdds word) {
    return word.odds() >= SUSPECT_ODDS;
  }

  /**
   * Returns the final odds of the token {@code at}, given its own and its neighbours', each by
   * itself.
   */
  static FlagOdds decode(Speller speller, int at, FlagOdds before, FlagOdds word, FlagOdds after) {
    NeighbouringErrors readings = new NeighbouringErrors(speller, at, word);
    if (before.tokens() > 1) {
      // The word before would take this one in, so they can't both be fixed.
      readings.right += before.odds();
    } else {
      readings.add(at - 1, before);
    }
    readings.add(at + 1, after);
    return readings.best.withOdds(readings.wrong / readings.right);
  }

  private void add(int place, FlagOdds neighbour) {
    if (!isSuspect(neighbour)) {
      return;
    }
    boolean oneWordEach = neighbour.tokens() == 1 && alone.tokens() == 1 && !neighbour.suggestions().isEmpty() && !neighbour.suggestions().get(0).contains(" ");
if (!oneWordEach || neighbour.name()) {
      // A non-word is wrong whatever its neighbours are, so only real words share the blame.
      right += alone.realWord() && neighbour.realWord() ? neighbour.odds() : 0;
      return;
    }
    FlagOdds supposed = speller.examineSupposing(at, place, neighbour.suggestions().get(0));
    double both = neighbour.odds() * supposed.odds();
    right += neighbour.odds();
    wrong += both;
    if (both > bestOdds) {
      best = supposed;
      bestOdds = both;
    }
  }
}
