package dev.keygram.loadtest.internal.load;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.v1.Model;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Runs a trial of each subject under each load, for some rounds.
 *
 * @param listener hears of each trial as it starts
 */
public record TrialRunner(
    Workload workload, Duration warmUp, Duration duration, int rounds, ProgressListener listener) {
  /** The most extra warm-ups of one server, with flags or without. */
  public static final int MAX_COLD_WARM_UPS = 15;

  /** The JVMs have settled when they spend less than this share of a warm-up on compiling. */
  private static final double SETTLED = 0.03;

  /** Returns a result for each subject under each load, beside the echo's if that is a subject. */
  public List<LoadResult> run(List<Subject> subjects, List<Load> loads)
      throws InterruptedException {
    // Trials with and without a cache follow each other, so that the machine changes little between
    // them.
    List<Subject> turns =
        subjects.stream()
            .flatMap(subject -> subjects.stream().filter(subject::differsOnlyInCache))
            .distinct()
            .toList();
    List<LoadResult> results = new ArrayList<>();
    Set<List<Boolean>> warmCodePaths = new HashSet<>();
    int done = 0;
    for (Load load : loads) {
      ListMultimap<Subject, Measurement> measured = ArrayListMultimap.create();
      for (int round = 0; round < rounds; round++) {
        for (Subject subject : turns) {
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
          if (warmCodePaths.add(List.of(subject.isEcho(), model.hasCache(), subject.flags()))) {
            settle(subject, load);
          }
          // Each subject of a round gets the same slips.
          measured.put(subject, Trial.run(subject, workload, load, warmUp, duration, -1 - round));
        }
      }
      Summary summary = new Summary(workload, load, measured);
      subjects.forEach(subject -> results.add(summary.of(subject)));
    }
    return results;
  }

  /**
   * Repeats the warm-up for code that has not run yet, until both ends have stopped getting faster.
   */
  private void settle(Subject subject, Load load) throws InterruptedException {

    double best = 0;
    for (int i = 0; i < MAX_COLD_WARM_UPS && !warmUp.isZero(); i++) {
      Measurement warm = Trial.warmUp(subject, workload, load, warmUp, i);
      double speed = warm.messagesPerSecond();
      if (speed <= best * (1 + SETTLED)
          && (double) warm.usage().compilingMillis() < SETTLED * (double) warmUp.toMillis()) {
        return;
      }
      best = Math.max(best, speed);
    }
  }
}
