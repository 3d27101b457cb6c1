package dev.keygram.loadtest.internal.load;

import java.util.Collections;
import java.util.List;

/**
 * What one trial showed.
 *
 * @param errors the messages that failed or had no answer, the warm-up's among them
 * @param checked the answers that were checked
 * @param wrong those of them that were wrong
 * @param percentilesUs the latency in microseconds at each of {@link #PERCENTILES}
 * @param firstError the status of the first failure, or empty
 */
public record Measurement(
    double messagesPerSecond,
    long errors,
    int checked,
    int wrong,
    List<Double> percentilesUs,
    String firstError) {
  public static final List<Double> PERCENTILES =
      List.of(50.0, 75.0, 90.0, 95.0, 99.0, 99.5, 99.9, 99.99, 100.0);

  /** Stands for a trial that was not run. */
  static final Measurement NONE =
      new Measurement(Double.NaN, 0, 0, 0, Collections.nCopies(PERCENTILES.size(), Double.NaN), "");

  public double latencyUs(double percentile) {
    return percentilesUs.get(PERCENTILES.indexOf(percentile));
  }
}
