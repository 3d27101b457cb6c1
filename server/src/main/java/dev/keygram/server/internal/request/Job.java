package dev.keygram.server.internal.request;

import java.util.function.Supplier;

/**
 * The work for a request that has passed its checks.
 *
 * @param cost how long it may take, which decides where it runs
 * @param work gives the response
 */
public record Job<R>(Cost cost, Supplier<R> work) {
  /** From the shortest to the longest. */
  public enum Cost {
    /** Well under a millisecond, so a network thread may do it. */
    QUICK,
    /** Some milliseconds, with someone waiting at a keyboard. */
    KEY,
    /** Longer, but for a field, which must not wait behind batches. */
    FIELD,
    /** Anything longer. */
    BULK;

    /** Weighs the scoring of a request's tokens. */
    static Cost of(int requestBytes, boolean flags) {
      int quick = flags ? 256 : 8192;
      return requestBytes <= quick ? QUICK : requestBytes <= 8 * quick ? KEY : BULK;
    }

    Cost min(Cost other) {
      return compareTo(other) < 0 ? this : other;
    }

    Cost max(Cost other) {
      return compareTo(other) < 0 ? other : this;
    }
  }
}
