package dev.keygram.formats.io;

/**
 * Hears how a long task is going. The task calls it from the thread that started the task. Only
 * warnings need a method, so {@code System.err::println} is a listener.
 */
@FunctionalInterface
public interface ProgressListener {
  /** Ignores everything. */
  ProgressListener SILENT = message -> {};

  /** Reports something that the user should know of, such as a repaired line and its place. */
  void warning(String message);

  /** Reports the start of a stage, such as "Counting", whose {@link #progress} will follow. */
  default void started(String stage) {}

  /** Reports the share of the present stage that is done. It is 1 when the stage has ended. */
  default void progress(double fraction) {}

  /** Reports a step whose progress can't be measured, or its result, as a line for people. */
  default void note(String message) {}
}
