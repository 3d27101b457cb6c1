package dev.keygram.typing;

/**
 * A token of a raw text.
 *
 * @param text the token as the model saw it
 * @param start where it starts, in code points of the original text
 * @param end where it ends, exclusive
 */
public record Span(String text, int start, int end) {}
