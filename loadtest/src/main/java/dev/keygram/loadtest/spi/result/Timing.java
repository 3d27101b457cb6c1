package dev.keygram.loadtest.spi.result;

/**
 * One pass over a benchmark's text.
 *
 * @param log10Prob the total of the text's known words, or NaN if the scorer does not give it
 * @param hitRate the cache's, or NaN if there is none
 */
public record Timing(double nsPerToken, double log10Prob, double hitRate) {}
