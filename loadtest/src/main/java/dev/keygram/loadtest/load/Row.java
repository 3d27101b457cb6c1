package dev.keygram.loadtest.load;

import com.google.common.collect.Maps;
import dev.keygram.v1.Model;
import java.util.Comparator;
import java.util.List;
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
public record Row(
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
  public static final String ECHO = "echo";

  /**
   * Takes the round with the median throughput, or the median p99 at a fixed rate, and the errors
   * of all.
   */
  static Row of(
      Model model,
      boolean flags,
      Load load,
      List<Measurement> rounds,
      List<Measurement> echoRounds) {
    Measurement own = median(rounds, load);
    Measurement echo = median(echoRounds, load);
    int wrong = rounds.stream().mapToInt(Measurement::wrong).sum();
    return new Row(
        model.getName(),
        model.getFormat(),
        model.getSizeBytes(),
        model.hasCache(),
        flags,
        load.unary(),
        load.streams(),
        load.rate(),
        own.messagesPerSecond(),
        own.latencyUs(50),
        own.latencyUs(99),
        own.latencyUs(99.9),
        own.messagesPerSecond() / echo.messagesPerSecond(),
        own.latencyUs(50) / echo.latencyUs(50),
        wrong + rounds.stream().mapToLong(Measurement::errors).sum(),
        rounds.stream().mapToInt(Measurement::checked).sum(),
        wrong,
        rounds.stream()
            .map(Measurement::firstError)
            .filter(error -> !error.isEmpty())
            .findFirst()
            .orElse(wrong > 0 ? "an answer was wrong" : ""),
        Maps.toMap(Measurement.PERCENTILES, own::latencyUs));
  }

  private static Measurement median(List<Measurement> rounds, Load load) {
    return rounds.stream()
        .sorted(
            Comparator.comparingDouble(
                round -> load.rate() == 0 ? round.messagesPerSecond() : round.latencyUs(99)))
        .toList()
        .get(rounds.size() / 2);
  }

  public Load load() {
    return new Load(streams, rate, unary);
  }
}
