package dev.keygram.loadtest.spi.result;

import java.util.Map;

/**
 * One line of a load test's results. The echo's model is {@link #ECHO}, and it has no format or
 * size. What was not measured is NaN.
 *
 * @param rate the messages a second that were asked for, or 0 in a closed loop
 * @param throughputVsEcho messages a second, over the echo's at the same load
 * @param p50VsEcho the median latency, over the echo's
 * @param p99VsEcho the 99th percentile, over the echo's
 * @param throughputVsCacheOff messages a second, over those of the same model without a cache
 * @param hitRate the share of the cache's lookups in the measured time that it answered
 * @param suggestionHitRate the same for its lookups of whole lists of suggestions
 * @param serverCpuUs the server's processor time for each message, if the test started it
 * @param generatorCpuUs the same for the load generator, with its client
 * @param textRepeated whether the text had run out, so that the server was typed some lines again
 * @param errors messages that failed or had no answer, and checked answers that were wrong
 * @param percentilesUs the latency in microseconds, by percentile
 */
public record LoadResult(
    String model,
    String format,
    long sizeBytes,
    String workload,
    boolean cache,
    boolean flags,
    boolean unary,
    int streams,
    double rate,
    double messagesPerSecond,
    double p50Us,
    double p99Us,
    double p999Us,
    double throughputVsEcho,
    double p50VsEcho,
    double p99VsEcho,
    double throughputVsCacheOff,
    double hitRate,
    double suggestionHitRate,
    double serverCpuUs,
    double generatorCpuUs,
    boolean textRepeated,
    long errors,
    int checked,
    int wrong,
    String firstError,
    Map<Double, Double> percentilesUs) {
  /** The name that stands in the place of a model for the echo. */
  public static final String ECHO = "echo";

  public Load load() {
    return new Load(streams, rate, unary);
  }
}
