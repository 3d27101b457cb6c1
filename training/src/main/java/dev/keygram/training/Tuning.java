package dev.keygram.training;

import java.util.List;

/**
 * What {@link Mixer#tune} found. The perplexities are those of interpolating at run time, over the
 * tokens that some model has.
 *
 * @param weights one for each model, in the order in which they were added. They add up to 1, and
 *     each is a multiple of 0.0001 above 0
 * @param perplexityBefore the text's perplexity with the weights that the mixer had
 * @param perplexityAfter its perplexity with these weights
 * @param tokens the number of words and sentence ends that were scored
 * @param unknownWords the number of words that were left out, because no model has them
 */
public record Tuning(
    List<Double> weights,
    double perplexityBefore,
    double perplexityAfter,
    long tokens,
    long unknownWords) {
  public Tuning {
    weights = List.copyOf(weights);
  }
}
