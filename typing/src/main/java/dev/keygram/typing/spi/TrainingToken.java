package dev.keygram.typing.spi;

/**
 * A word or a sign of raw text.
 *
 * @param written the token in its own case, with accents composed and apostrophes straight
 * @param counted the token as the model spells it, or empty for a sign that the model leaves out
 * @param attached whether it follows the token before it without a space
 * @param endsSentence whether it is a full stop or the like
 */
public record TrainingToken(
    String written, String counted, boolean attached, boolean endsSentence) {}
