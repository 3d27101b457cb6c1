package dev.keygram.typing.internal.spell;

import java.util.List;

/**
 * A word that looks mistyped with enough confidence to be shown.
 *
 * @param realWord whether the model knows the word
 * @param confidence the estimated chance that it is wrong
 * @param tokens the tokens that a suggestion replaces, from this one on
 * @param suggestions replacements in the typed case, best first
 */
public record Flag(boolean realWord, float confidence, int tokens, List<String> suggestions) {}
