package dev.keygram.server.internal.rpc;

import dev.keygram.server.Limit;
import dev.keygram.server.internal.request.Limits;
import io.grpc.Status;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Decides when the server closes a {@code Type} stream of its own accord. The first rule that
 * applies gives the status:
 *
 * <ol>
 *   <li>Idle: no request has come for {@link Limit#IDLE_SECONDS}, and none is being answered. The
 *       stream ends with {@code DEADLINE_EXCEEDED}.
 *   <li>Old: it has been open for {@link Limit#AGE_SECONDS}, less a random part of up to a tenth,
 *       so that streams that opened together do not reopen together. It ends with {@code
 *       UNAVAILABLE}.
 *   <li>Stale model: its model has been reloaded more than {@link Limit#RELOADS_BEHIND} times, and
 *       the stream keeps the old version in memory. It ends with {@code UNAVAILABLE}.
 * </ol>
 *
 * <p>Each stream has its own instance. A timer checks every stream each {@link
 * #CHECK_INTERVAL_MILLIS} ms, through {@link RpcService#closeExpiredStreams}. A request in progress
 * is answered before its stream closes.
 */
public final class StreamExpiry {
  /** The time between checks, and so about how late a stream can close. */
  public static final int CHECK_INTERVAL_MILLIS = 250;

  private static final double AGE_JITTER = 0.1;

  private final Limits limits;
  private final long openedNanos;
  private final double maxAgeNanos;

  /** Takes the {@link System#nanoTime} at which the stream opened. */
  StreamExpiry(Limits limits, long openedNanos) {
    this.limits = limits;
    this.openedNanos = openedNanos;
    maxAgeNanos =
        (1 - AGE_JITTER * ThreadLocalRandom.current().nextDouble())
            * TimeUnit.SECONDS.toNanos(limits.get(Limit.AGE_SECONDS));
  }

  /**
   * Returns the status to close the stream with, or null if it may stay open.
   *
   * @param idleNanos the time since its last request arrived, or 0 while one is being answered
   * @param reloadsBehind how often its model has been reloaded since it opened
   */
  @Nullable Status check(long nowNanos, long idleNanos, long reloadsBehind) {
    if (idleNanos > TimeUnit.SECONDS.toNanos(limits.get(Limit.IDLE_SECONDS))) {
      return Status.DEADLINE_EXCEEDED.withDescription(
          "the stream was idle" + limits.describe(Limit.IDLE_SECONDS));
    }
    if (nowNanos - openedNanos > maxAgeNanos) {
      return Status.UNAVAILABLE.withDescription(
          "the stream is old, so open another" + limits.describe(Limit.AGE_SECONDS));
    }
    if (reloadsBehind > limits.get(Limit.RELOADS_BEHIND)) {
      return Status.UNAVAILABLE.withDescription(
          "the stream's model is old, so open another" + limits.describe(Limit.RELOADS_BEHIND));
    }
    return null;
  }
}
