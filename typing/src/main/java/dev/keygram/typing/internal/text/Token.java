package dev.keygram.typing.internal.text;

/**
 * A word or a sign of a raw text, as it was typed.
 *
 * @param start where it starts, in code points of that text
 * @param end where it ends, exclusive
 */
public record Token(String text, int start, int end) {}
