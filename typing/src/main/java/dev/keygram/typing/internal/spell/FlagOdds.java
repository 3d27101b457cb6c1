package dev.keygram.typing.internal.spell;

import java.util.List;

/**
 * What a word's context says about it.
 *
 * @param odds the odds that it is a slip
 * @param realWord whether the model knows it
 * @param name whether it looks like a name or an acronym
 * @param tokens the tokens that the suggestions replace, from this one on
 * @param suggestions words that it may be a slip for, best first
 * @param cleared whether {@link Screening} clears it at the default threshold. It then has no
 *     bearing on its neighbours, so that no flag's confidence depends on the threshold
 */
public record FlagOdds(
    double odds,
    boolean realWord,
    boolean name,
    int tokens,
    List<String> suggestions,
    boolean cleared) {
  public static final FlagOdds NONE = new FlagOdds(0, false, false, 1, List.of(), true);

  /** A token that is far below the threshold, whatever comes after the next word. */
  public static final FlagOdds SETTLED = new FlagOdds(0, true, false, 1, List.of(), true);

  FlagOdds withOdds(double other) {
    return new FlagOdds(other, realWord, name, tokens, suggestions, cleared);
  }

  /** Returns whether it is {@link #SETTLED}. */
  boolean isSettled() {
    return cleared && realWord && odds == 0;
  }

  FlagOdds asCleared() {
    return new FlagOdds(odds, realWord, name, tokens, suggestions, true);
  }
}
