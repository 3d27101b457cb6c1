package dev.keygram.typing.keyboard;

import java.util.List;

/**
 * What a keyboard shows at the cursor, and what a space commits there.
 *
 * @param start where the text that they replace starts, in code points. It takes in the word before
 *     a stray space, if the two are best joined
 * @param end where that text ends, exclusive. With no word at the cursor, both are the cursor
 * @param onSpace what a space would put in the place of that text, without the space itself. It is
 *     that same text unless a correction is clearly better
 * @param suggestions best first
 */
public record Suggestions(int start, int end, String onSpace, List<Suggestion> suggestions) {
  public Suggestions {
    suggestions = List.copyOf(suggestions);
  }
}
