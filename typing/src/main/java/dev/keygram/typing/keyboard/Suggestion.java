package dev.keygram.typing.keyboard;

/**
 * Something to offer in a keyboard's strip.
 *
 * @param text what to put in the place of the {@link Suggestions}' span, as it is written
 * @param kind how it differs from what was typed
 * @param log10Score its log10 probability in its context, less the cost of typing it so. It
 *     compares only with those of the same call
 */
public record Suggestion(String text, Kind kind, float log10Score) {
  /** How a suggestion differs from what was typed. */
  public enum Kind {
    /** Nothing of it is typed yet. */
    NEXT_WORD,
    /** It is the word that was typed. */
    AS_TYPED,
    /** It starts with what was typed. */
    COMPLETION,
    /** It starts with something like what was typed. */
    CORRECTED_COMPLETION,
    /** It is the whole word that was meant, which may differ only in its capitals. */
    CORRECTION,
    /** It is two words, whose space was missed or mistyped. */
    SPLIT,
    /** It is one word, typed with a stray space in it. */
    JOIN
  }
}
