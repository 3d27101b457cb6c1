package dev.keygram.formats.io;

/** Hears how reading is going. */
public interface ProgressListener {
  /** Ignores everything. */
  ProgressListener SILENT = message -> {};

  /** Reports something that was repaired, with its place. */
  void warning(String message);

  /** Reports the share of the input that has been read, from 0 to 1. */
  default void progress(double fraction) {}
}
