package dev.keygram.typing.internal.spell;

/**
 * Turns the odds that a word is mistyped into the confidence of its flag.
 *
 * <p>The confidence is {@code odds / (1 + odds)}. The confidence of what looks like a name is
 * scaled to stay below the default threshold.
 */
public final class FlagConfidence {
  /** The default threshold for a word that the model knows. */
  public static final double REAL_WORD_THRESHOLD = 0.6;

  /** The default threshold for a word that it lacks. */
  public static final double NON_WORD_THRESHOLD = 0.1;

  /** The highest confidence that a name can get, as a share of its default threshold. */
  private static final double NAME_SHARE = 0.9;

  private FlagConfidence() {}

  /** Returns the most that {@link #of} can give a word with these odds. */
  static float upperBound(FlagOdds word) {
    return (float) (word.odds() / (1 + word.odds()));
  }

  /** Returns the chance that a word is mistyped. */
  static float of(FlagOdds word) {
    double most =
        word.name() ? NAME_SHARE * (word.realWord() ? REAL_WORD_THRESHOLD : NON_WORD_THRESHOLD) : 1;
    return (float) (most * word.odds() / (1 + word.odds()));
  }
}
