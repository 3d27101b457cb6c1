package dev.keygram.typing;

import java.util.List;

/**
 * A flag on a word that looks mistyped.
 *
 * @param realWord whether the model knows the word, which then does not fit its context
 * @param confidence the estimated chance that it is wrong, from 0 to 1
 * @param suggestions replacements for the whole token in its own case, best first; may be empty
 */
public record Correction(boolean realWord, float confidence, List<String> suggestions) {
  public Correction {
    suggestions = List.copyOf(suggestions);
  }
}
