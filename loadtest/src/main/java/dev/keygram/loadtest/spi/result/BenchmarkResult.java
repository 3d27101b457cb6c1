package dev.keygram.loadtest.spi.result;

import java.util.Map;

/**
 * What a benchmark found of one model, ours or KenLM's.
 *
 * @param model the name of the model that it was made from
 * @param sourceNgrams the n-grams of that model, even if this format dropped some
 * @param meanError its mean log10 difference from that model, or NaN if there is none to compare
 * @param timings the median pass in each mode that it was timed in
 */
public record BenchmarkResult(
    String model,
    String format,
    long sizeBytes,
    long sourceNgrams,
    double meanError,
    Map<Mode, Timing> timings) {
  public double bytesPerNgram() {
    return (double) sizeBytes / sourceNgrams;
  }
}
