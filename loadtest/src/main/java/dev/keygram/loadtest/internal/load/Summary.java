package dev.keygram.loadtest.internal.load;

import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import com.google.common.math.Quantiles;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.v1.Model;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sums up the rounds of one load. A ratio is taken within each round, where both sides met the same
 * machine, and the median of those counts.
 *
 * @param measured each subject's rounds, in order
 */
record Summary(Workload workload, Load load, ListMultimap<Subject, Measurement> measured) {
  /** Takes the speed of the median round, and the errors and cache lookups of all. */
  LoadResult of(Subject subject) {
    Model model = subject.model();
    List<Measurement> rounds = measured.get(subject);
    List<Measurement> echo = roundsOfEcho(subject.flags());
    List<Measurement> uncached =
        model.hasCache()
            ? roundsOf(other -> subject.differsOnlyInCache(other) && !other.model().hasCache())
            : List.of();
    Measurement own = medianRound(rounds);
    int wrong = (int) sum(rounds, Measurement::wrong);
    return new LoadResult(
        model.getName(),
        model.getFormat(),
        model.getSizeBytes(),
        workload.toString(),
        model.hasCache(),
        subject.flags(),
        load.unary(),
        load.streams(),
        load.rate(),
        own.messagesPerSecond(),
        own.latencyUs(50),
        own.latencyUs(99),
        own.latencyUs(99.9),
        ratio(rounds, echo, Measurement::messagesPerSecond),
        ratio(rounds, echo, round -> round.latencyUs(50)),
        ratio(rounds, echo, round -> round.latencyUs(99)),
        ratio(rounds, uncached, Measurement::messagesPerSecond),
        hitRate(rounds, Usage::hits, Usage::misses),
        hitRate(rounds, Usage::suggestionHits, Usage::suggestionMisses),
        microsPerMessage(rounds, Usage::serverCpuNanos),
        microsPerMessage(rounds, Usage::generatorCpuNanos),
        !subject.isEcho() && rounds.stream().anyMatch(Measurement::repeated),
        wrong + sum(rounds, Measurement::errors),
        (int) sum(rounds, Measurement::checked),
        wrong,
        rounds.stream()
            .map(Measurement::firstError)
            .filter(error -> !error.isEmpty())
            .findFirst()
            .orElse(wrong > 0 ? "an answer was wrong" : ""),
        Maps.toMap(Measurement.PERCENTILES, own::latencyUs));
  }

  /** There is an echo with flags only where they change the requests. */
  private List<Measurement> roundsOfEcho(boolean flags) {
    List<Measurement> alike = roundsOf(other -> other.isEcho() && other.flags() == flags);
    return alike.isEmpty() ? roundsOf(Subject::isEcho) : alike;
  }

  private List<Measurement> roundsOf(Predicate<Subject> wanted) {
    return measured.keySet().stream().filter(wanted).findAny().map(measured::get).orElse(List.of());
  }

  /** Returns the round with the median throughput, or at a fixed rate with the median p99. */
  private Measurement medianRound(List<Measurement> rounds) {
    return rounds.stream()
        .sorted(
            Comparator.comparingDouble(
                round -> load.rate() == 0 ? round.messagesPerSecond() : round.latencyUs(99)))
        .toList()
        .get(rounds.size() / 2);
  }

  private static double ratio(
      List<Measurement> rounds, List<Measurement> others, ToDoubleFunction<Measurement> figure) {
    return median(
        IntStream.range(0, others.size())
            .mapToDouble(
                i -> figure.applyAsDouble(rounds.get(i)) / figure.applyAsDouble(others.get(i))));
  }

  private static double hitRate(
      List<Measurement> rounds, ToLongFunction<Usage> hits, ToLongFunction<Usage> misses) {
    double hit = (double) sum(rounds, round -> hits.applyAsLong(round.usage()));
    return hit / (hit + (double) sum(rounds, round -> misses.applyAsLong(round.usage())));
  }

  private static double microsPerMessage(List<Measurement> rounds, ToDoubleFunction<Usage> nanos) {
    return median(
        rounds.stream()
            .mapToDouble(
                round -> nanos.applyAsDouble(round.usage()) / 1e3 / (double) round.answered()));
  }

  private static long sum(List<Measurement> rounds, ToLongFunction<Measurement> count) {
    return rounds.stream().mapToLong(count).sum();
  }

  /** Leaves out what could not be measured, and returns NaN if that is all. */
  private static double median(DoubleStream values) {
    double[] finite = values.filter(Double::isFinite).toArray();
    return finite.length == 0 ? Double.NaN : Quantiles.median().compute(finite);
  }
}
