package dev.keygram.client;

import io.grpc.Status;
import java.util.EnumSet;
import java.util.Set;

/**
 * Decides whether a call or a stream is tried again, from its failures since its last response. It
 * is not thread-safe.
 */
final class RetryState {
  /** The most attempts when a failure may be permanent. */
  private static final int MAX_UNCERTAIN_ATTEMPTS = 4;

  /** How a dying server or its proxy can end a call, besides UNAVAILABLE. */
  private static final Set<Status.Code> POSSIBLY_TRANSIENT =
      EnumSet.of(
          Status.Code.OK,
          Status.Code.CANCELLED,
          Status.Code.UNKNOWN,
          Status.Code.INTERNAL,
          Status.Code.DEADLINE_EXCEEDED);

  private final SharedChannel shared;
  private int failures;
  private int uncertainFailures;

  RetryState(SharedChannel shared) {
    this.shared = shared;
  }

  /**
   * Schedules another attempt, or returns false. {@code UNAVAILABLE} is retried until the deadline,
   * unless no server has ever answered, when a wrong address is likelier than an outage.
   */
  boolean scheduleRetry(Status status, Runnable attempt) {
    boolean unavailable = status.getCode() == Status.Code.UNAVAILABLE;
    boolean retryable =
        (unavailable && shared.wasReached())
            || ((unavailable || POSSIBLY_TRANSIENT.contains(status.getCode()))
                && ++uncertainFailures < MAX_UNCERTAIN_ATTEMPTS);
    return retryable && shared.retry(++failures, attempt);
  }

  void reset() {
    failures = 0;
    uncertainFailures = 0;
  }
}
