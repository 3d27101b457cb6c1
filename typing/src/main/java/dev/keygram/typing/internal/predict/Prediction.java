package dev.keygram.typing.internal.predict;

/**
 * A word that may come next, as the model spells it.
 *
 * @param log10Prob its log10 probability in its context
 */
public record Prediction(String text, float log10Prob) {}
