package dev.keygram.evaluation;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.function.Supplier;
import org.HdrHistogram.Histogram;

/**
 * How long some calls took, in microseconds.
 *
 * @param p50Us the median
 * @param p99Us the time that 99 in 100 stayed within
 */
public record Latencies(double p50Us, double p99Us) {
  /** Times calls on one thread. */
  static final class Timer {
    private final Histogram nanos = new Histogram(3);

    @CanIgnoreReturnValue
    <T> T time(Supplier<T> call) {
      long start = System.nanoTime();
      T result = call.get();
      nanos.recordValue(System.nanoTime() - start);
      return result;
    }

    /**
     * Forgets the calls for the first fifth of the examples, during which the JVM compiles the
     * code.
     */
    void startExample(int example, int examples) {
      if (example == examples / 5) {
        nanos.reset();
      }
    }

    Latencies result() {
      return new Latencies(
          nanos.getValueAtPercentile(50) / 1e3, nanos.getValueAtPercentile(99) / 1e3);
    }
  }
}
