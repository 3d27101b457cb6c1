package dev.keygram.server.internal.request;

import java.util.function.Supplier;

/**
 * The work for a request that has passed its checks.
 *
 * @param cost how long it may take, which decides where it runs
 * @param work gives the response
 */
public record Job<R>(Cost cost, Supplier<R> work) {
  /**
   * The classes of running time, from the shortest to the longest. Each but the first has its own
   * thread pool.
   */
  public enum Cost {
    /** Well under a millisecond, so it runs on the network thread. */
    INLINE,
    /** Some milliseconds, with someone waiting at a keyboard. */
    KEYSTROKE,
    /**
     * Longer work that must not wait behind batches, such as a paste into a stream, or the parsing
     * of a large request.
     */
    INTERACTIVE,
    /** Anything longer. */
    BATCH;

    /**
     * Estimates the cost of scoring a request's tokens from its size. Flags make each token much
     * slower.
     */
    static Cost of(int requestBytes, boolean flags) {
      int inlineBytes = flags ? 256 : 8192;
      return requestBytes <= inlineBytes
          ? INLINE
          : requestBytes <= 8 * inlineBytes ? KEYSTROKE : BATCH;
    }

    Cost min(Cost other) {
      return compareTo(other) < 0 ? this : other;
    }

    Cost max(Cost other) {
      return compareTo(other) < 0 ? other : this;
    }
  }
}
