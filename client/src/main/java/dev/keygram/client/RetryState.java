package dev.keygram.client;

import io.grpc.Status;
import java.util.EnumSet;
import java.util.Set;

/** The failures of one call or stream since it was last answered. It is not thread-safe. */
final class RetryState {
  /** The attempts for a failure that waiting may not cure. */
  private static final int FEW = 4;

  /** How a dying server or its proxy can end a call, besides UNAVAILABLE. */
  private static final Set<Status.Code> BROKEN =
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
   * Schedules another attempt, or returns false. A server that was never reached is likelier a
   * wrong address than an outage.
   */
  boolean after(Status status, Runnable attempt) {
    boolean unavailable = status.getCode() == Status.Code.UNAVAILABLE;
    boolean again =
        (unavailable && shared.wasReached())
            || ((unavailable || BROKEN.contains(status.getCode())) && ++uncertainFailures < FEW);
    return again && shared.retry(++failures, attempt);
  }

  void reset() {
    failures = 0;
    uncertainFailures = 0;
  }
}
