package dev.keygram.loadtest.spi.result;

import java.util.Map;

/**
 * One line of a load test's results. The echo's model is {@link #ECHO}, and it has no format or
 * size.
 *
 * @param rate the messages a second that were asked for, or 0 in a closed loop
 * @param throughputVsEcho messages a second, over the echo's at the same load
 * @param p50VsEcho the median latency, over the echo's
 * @param errors messages that failed or had no answer, and checked answers that were wrong
 * @param percentilesUs the latency in microseconds, by percentile
 */
public record LoadResult(
    String model,
    String format,
    long sizeBytes,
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
