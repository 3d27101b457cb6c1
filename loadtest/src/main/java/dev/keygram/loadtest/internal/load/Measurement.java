package dev.keygram.loadtest.internal.load;

import java.util.List;

/**
 * What one trial showed.
 *
 * @param answered the answers that came in the measured time
 * @param usage what was used in that time
 * @param repeated whether its server had been typed some line twice by its end
 * @param errors the messages that failed or had no answer, the warm-up's among them
 * @param checked the answers that were checked
 * @param wrong those of them that were wrong
 * @param percentilesUs the latency in microseconds at each of {@link #PERCENTILES}
 * @param firstError the status of the first failure, or empty
 */
public record Measurement(
    double messagesPerSecond,
    long answered,
    Usage usage,
    boolean repeated,
    long errors,
    int checked,
    int wrong,
    List<Double> percentilesUs,
    String firstError) {
  public static final List<Double> PERCENTILES =
      List.of(50.0, 75.0, 90.0, 95.0, 99.0, 99.5, 99.9, 99.99, 100.0);

  public double latencyUs(double percentile) {
    return percentilesUs.get(PERCENTILES.indexOf(percentile));
  }
}
