package dev.keygram.typing.internal.spell;

/**
 * Turns the odds that a word is mistyped into the confidence of its flag.
 *
 * <p>The {@link Speller} gives each word the sum of the odds of its candidates. For a word by
 * itself, the confidence is {@code odds / (1 + odds)}. But one error makes its neighbours fit badly
 * too, so a neighbour that could explain the same evidence adds its own odds to the denominator.
 * Lastly, the confidence of what looks like a name is scaled to stay below the default threshold.
 */
public final class FlagConfidence {
  /** The default threshold for a word that the model knows. */
  public static final double REAL_WORD_THRESHOLD = 0.6;

  /** The default threshold for a word that it lacks. */
  public static final double NON_WORD_THRESHOLD = 0.1;

  /** The highest confidence that a name can get, as a share of its default threshold. */
  private static final double NAME_SHARE = 0.9;

  private FlagConfidence() {}

  /** Returns the most that {@link #of} can give a word, whatever its neighbours. */
  static float upperBound(FlagOdds word) {
    return (float) (word.odds() / (1 + word.odds()));
  }

  /** Returns the chance that a word is mistyped, given the words before and after it. */
  static float of(FlagOdds before, FlagOdds word, FlagOdds after) {
    // A non-word is wrong whatever its neighbours are, unless the one before would be joined to it.
    double rivals =
        (before.tokens() > 1 || (word.realWord() && before.realWord()) ? before.odds() : 0)
            + (word.realWord() && after.realWord() ? after.odds() : 0);
    double most =
        word.name() ? NAME_SHARE * (word.realWord() ? REAL_WORD_THRESHOLD : NON_WORD_THRESHOLD) : 1;
    return (float) (most * word.odds() / (1 + word.odds() + rivals));
  }
}
