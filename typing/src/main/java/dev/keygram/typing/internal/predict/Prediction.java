package dev.keygram.typing.internal.predict;

/**
 * A word that may come next.
 *
 * @param log10Prob its log10 probability in its context
 */
public record Prediction(int id, float log10Prob) {}
