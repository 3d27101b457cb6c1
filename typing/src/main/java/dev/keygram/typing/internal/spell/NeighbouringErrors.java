package dev.keygram.typing.internal.spell;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a word together with the suspect words near it. One error makes its neighbours fit badly,
 * so they look wrong although they are not. Two errors close together hide each other, since
 * neither fix fits beside the other's slip.
 *
 * <p>A reading takes some of the suspects as fixed. Its weight is the product of their odds, and
 * the word is judged again with their fixes in place. The word's final odds are the weighted mean
 * of its odds in all readings. It is not thread-safe.
 */
final class NeighbouringErrors {
  /** How many tokens on each side of a word count as near it. */
  static final int REACH = 2;

  /**
   * The next word, if it has lower odds, changes too little to be worth a second look at the word.
   */
  private static final double SUSPECT_ODDS = 0.05;

  /** The same for a word that is further away. */
  private static final double FAR_SUSPECT_ODDS = 1;

  private record Suspect(int at, double odds, String fix) {}

  private final int at;
  private final Speller speller;
  private final FlagOdds alone;
  private final List<Suspect> suspects = new ArrayList<>();

  /** The summed weights of the readings, and of explanations that rule out the word's own. */
  private double right;

  /** The sum of each reading's weight times the word's odds in it. */
  private double wrong;

  /** The word in the reading that adds most to {@link #wrong}, and what that adds. */
  private FlagOdds best;

  private double bestShare;

  private NeighbouringErrors(Speller speller, int at, FlagOdds alone) {
    this.speller = speller;
    this.at = at;
    this.alone = alone;
    best = alone;
  }

  /** Returns whether a token may change the odds of those near it. */
  static boolean isSuspect(FlagOdds word) {
    return isSuspect(word, 1);
  }

  private static boolean isSuspect(FlagOdds word, int distance) {
    return !word.cleared() && word.odds() >= (distance == 1 ? SUSPECT_ODDS : FAR_SUSPECT_ODDS);
  }

  /** Returns whether any token near one is suspect, given each token's odds by itself. */
  static boolean anySuspect(int at, IntFunction<FlagOdds> odds) {
    for (int distance = 1; distance <= REACH; distance++) {
      if (isSuspect(odds.apply(at - distance), distance)
          || isSuspect(odds.apply(at + distance), distance)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns whether a token that {@link Screening} cleared is in doubt once a suspect near it is
   * fixed.
   */
  static boolean mayBeHidden(
      Speller speller, int at, IntFunction<FlagOdds> odds, double leastOdds) {
    // Screening reads only one word on the right.
    for (int place = at - REACH; place <= at + 1; place++) {
      FlagOdds neighbour = odds.apply(place);
      String fix =
          place != at && isSuspect(neighbour, Math.abs(place - at)) ? fixOf(neighbour) : null;
      if (fix != null
          && speller.supposing(place, fix, () -> speller.screening().of(at, leastOdds))
              == Screening.Verdict.DOUBTFUL) {
        return true;
      }
    }
    return false;
  }

  /** Returns the one word that a reading would put in a suspect's place, or null. */
  private static @Nullable String fixOf(FlagOdds suspect) {
    String fix =
        suspect.tokens() > 1 || suspect.name() || suspect.suggestions().isEmpty()
            ? null
            : suspect.suggestions().get(0);
    return fix == null || fix.contains(" ") ? null : fix;
  }

  /** Returns a token's final odds, given its own and those of the others by themselves. */
  static FlagOdds decode(Speller speller, int at, FlagOdds alone, IntFunction<FlagOdds> odds) {
    NeighbouringErrors readings = new NeighbouringErrors(speller, at, alone);
    for (int place = at - REACH; place <= at + REACH; place++) {
      if (place != at) {
        readings.consider(place, odds.apply(place));
      }
    }
    readings.addReading(alone, 1);
    readings.addReadings(0, 1);
    return readings.best.withOdds(readings.wrong / readings.right);
  }

  private void consider(int place, FlagOdds neighbour) {
    int distance = Math.abs(place - at);
    if (!isSuspect(neighbour, distance)) {
      return;
    }
    String fix = alone.tokens() == 1 ? fixOf(neighbour) : null;
    if (fix != null) {
      suspects.add(new Suspect(place, neighbour.odds(), fix));
    } else if (distance == 1) {
      // It can only share the blame. A non-word is wrong whatever its neighbours are, unless the
      // one before would be joined to it.
      boolean rival =
          (alone.realWord() && neighbour.realWord()) || (place < at && neighbour.tokens() > 1);
      right += rival ? neighbour.odds() : 0;
    }
  }

  /**
   * Adds each reading that fixes, besides what the speller already supposes, some of the suspects
   * from one on.
   */
  private void addReadings(int from, double weight) {
    for (int i = from; i < suspects.size(); i++) {
      Suspect suspect = suspects.get(i);
      int rest = i + 1;
      double fixedWeight = weight * suspect.odds();
      FlagOdds word =
          speller.supposing(
              suspect.at(),
              suspect.fix(),
              () -> {
                addReadings(rest, fixedWeight);
                return speller.examineAlone(at);
              });
      addReading(word, fixedWeight);
    }
  }

  private void addReading(FlagOdds word, double weight) {
    double share = weight * word.odds();
    right += weight;
    wrong += share;
    if (share > bestShare) {
      best = word;
      bestShare = share;
    }
  }
}
