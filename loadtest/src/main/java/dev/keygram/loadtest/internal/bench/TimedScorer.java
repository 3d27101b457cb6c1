package dev.keygram.loadtest.internal.bench;

import dev.keygram.loadtest.spi.result.BenchmarkResult;
import dev.keygram.loadtest.spi.result.Mode;
import dev.keygram.loadtest.spi.result.Timing;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** Something that a benchmark can time on its text: one of our models, or a peer's. */
public interface TimedScorer {
  /** Returns the ways in which it can be timed. */
  List<Mode> modes();

  /** Times one pass. */
  Timing time(Mode mode) throws IOException, InterruptedException;

  /** Returns what it is, together with these timings. */
  BenchmarkResult result(Map<Mode, Timing> timings);
}
