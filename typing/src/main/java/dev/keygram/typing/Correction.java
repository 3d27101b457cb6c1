package dev.keygram.typing;

import java.util.List;

/**
 * A flag on a word that looks mistyped. The protocol calls it {@code Flag}.
 *
 * @param realWord whether the model knows the word, or every token of it, which then does not fit
 *     its context
 * @param confidence the estimated chance that it is wrong, from 0 to 1
 * @param tokens the tokens that a suggestion replaces, from this one on: 1, or 2 if it joins the
 *     word to the next, or as many as a misspelled word of a script without spaces fell into
 * @param suggestions replacements in the typed case, best first; may be empty. One with a space
 *     splits the word
 */
public record Correction(boolean realWord, float confidence, int tokens, List<String> suggestions) {
  public Correction {
    suggestions = List.copyOf(suggestions);
  }
}
