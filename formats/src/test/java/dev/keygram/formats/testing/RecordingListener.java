package dev.keygram.formats.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.keygram.formats.io.ProgressListener;
import java.util.ArrayList;
import java.util.List;

/** Keeps all that it is told, and checks the calls against the listener's contract. */
public final class RecordingListener implements ProgressListener {
  private final Thread owner = Thread.currentThread();
  private final List<String> warnings = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final List<String> stages = new ArrayList<>();
  private final List<List<Double>> fractionsByStage = new ArrayList<>();
  private volatile boolean calledFromAnotherThread;

  @Override
  public void warning(String message) {
    add(warnings, message);
  }

  @Override
  public void note(String message) {
    add(notes, message);
  }

  @Override
  public void started(String stage) {
    add(stages, stage);
    fractionsByStage.add(new ArrayList<>());
  }

  @Override
  public void progress(double fraction) {
    assertThat(stages).as("the stages that started before any progress").isNotEmpty();
    add(Iterables.getLast(fractionsByStage), fraction);
  }

  private <T> void add(List<T> calls, T argument) {
    if (!Thread.currentThread().equals(owner)) {
      calledFromAnotherThread = true;
    }
    calls.add(argument);
  }

  public List<String> warnings() {
    return warnings;
  }

  public List<String> notes() {
    return notes;
  }

  /** Returns the fractions that were reported for the latest stage. */
  public List<Double> fractions() {
    return Iterables.getLast(fractionsByStage);
  }

  /**
   * Asserts that exactly these stages ran, that each rose to 1, and that every call came from the
   * thread that made this listener.
   */
  public void assertCompleted(String... expectedStages) {
    assertThat(stages).containsExactly(expectedStages);
    for (List<Double> fractions : fractionsByStage) {
      assertThat(fractions).isSorted().endsWith(1.0).allMatch(fraction -> fraction >= 0);
    }
    assertThat(calledFromAnotherThread).isFalse();
  }
}
