package dev.keygram.loadtest.internal.load;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import dev.keygram.v1.Model;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Runs a trial of each subject under each load, for some rounds.
 *
 * @param text the words to type
 * @param listener hears of each trial as it starts
 */
public record TrialRunner(
    List<String> text, Duration warmUp, Duration duration, int rounds, ProgressListener listener) {
  private static final int MAX_COLD_WARM_UPS = 12;

  /** The JVM has settled when it spends less than this share of a warm-up on compiling. */
  private static final double SETTLED = 0.03;

  /**
   * One thing to measure: a hosted model with or without flags, or the echo.
   *
   * @param model as its server lists it. The echo has a name and no format
   */
  public record Subject(Model model, boolean flags, Function<Load, Target> target) {
    boolean isEcho() {
      return model.getFormat().isEmpty();
    }
  }

  /** Returns a result for each subject under each load, beside the echo's if that is a subject. */
  public List<LoadResult> run(List<Subject> subjects, List<Load> loads)
      throws InterruptedException {
    List<LoadResult> results = new ArrayList<>();
    Set<List<Boolean>> warmCodePaths = new HashSet<>();
    int done = 0;
    for (Load load : loads) {
      ListMultimap<Subject, Measurement> measured = ArrayListMultimap.create();
      for (int round = 0; round < rounds; round++) {
        for (Subject subject : subjects) {
          Model model = subject.model();
          listener.note(
              "Trial "
                  + ++done
                  + " of "
                  + loads.size() * rounds * subjects.size()
                  + ": "
                  + model.getName()
                  + (model.hasCache() ? ", cache" : "")
                  + (subject.flags() ? ", flags" : ""));
          Target target = subject.target().apply(load);
          if (warmCodePaths.add(List.of(subject.isEcho(), model.hasCache(), subject.flags()))) {
            settle(target, load);
          }
          measured.put(subject, Trial.run(target, text, load, warmUp, duration, -done));
        }
      }
      Measurement echo =
          subjects.stream()
              .filter(Subject::isEcho)
              .findFirst()
              .map(subject -> median(measured.get(subject), load))
              .orElse(Measurement.NONE);
      subjects.forEach(
          subject -> results.add(summarize(subject, load, measured.get(subject), echo)));
    }
    return results;
  }

  /**
   * Repeats the warm-up for code that has not run yet, until both ends have stopped getting faster.
   */
  private void settle(Target target, Load load) throws InterruptedException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    double best = 0;
    for (int i = 0; i < MAX_COLD_WARM_UPS && compiler != null && !warmUp.isZero(); i++) {
      long before = compiler.getTotalCompilationTime();
      double speed = Trial.run(target, text, load, Duration.ZERO, warmUp, i).messagesPerSecond();
      if (speed <= best * (1 + SETTLED)
          && (double) (compiler.getTotalCompilationTime() - before)
              < SETTLED * (double) warmUp.toMillis()) {
        return;
      }
      best = Math.max(best, speed);
    }
  }

  /** Takes the speed of the median round, and the errors of all. */
  private static LoadResult summarize(
      Subject subject, Load load, List<Measurement> rounds, Measurement echo) {
    Model model = subject.model();
    Measurement own = median(rounds, load);
    int wrong = rounds.stream().mapToInt(Measurement::wrong).sum();
    return new LoadResult(
        model.getName(),
        model.getFormat(),
        model.getSizeBytes(),
        model.hasCache(),
        subject.flags(),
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

  /** Returns the round with the median throughput, or at a fixed rate with the median p99. */
  private static Measurement median(List<Measurement> rounds, Load load) {
    return rounds.stream()
        .sorted(
            Comparator.comparingDouble(
                round -> load.rate() == 0 ? round.messagesPerSecond() : round.latencyUs(99)))
        .toList()
        .get(rounds.size() / 2);
  }
}
