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
 */
public record FlagOdds(
    double odds, boolean realWord, boolean name, int tokens, List<String> suggestions) {
  public static final FlagOdds NONE = new FlagOdds(0, false, false, 1, List.of());

  /**
   * A real word that its nearest neighbours show to be far below a threshold. No word further right
   * can change that.
   */
  public static final FlagOdds CLEARED = new FlagOdds(0, true, false, 1, List.of());

  FlagOdds withOdds(double other) {
    return new FlagOdds(other, realWord, name, tokens, suggestions);
  }
}
