package dev.keygram.typing;

/**
 * A predicted word. The protocol calls it {@code Prediction}.
 *
 * @param text the whole word
 * @param log10Prob its log10 probability in its context
 */
public record Guess(String text, float log10Prob) {}
