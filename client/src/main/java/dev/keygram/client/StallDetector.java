package dev.keygram.client;

import java.time.Duration;

/**
 * Decides which silent streams to reopen. One stream can't tell a hung replica from an overloaded
 * one, and reopening every stream would add to an overload. So any number may reopen while other
 * streams get prompt responses, and otherwise only a few in each round, as probes.
 *
 * <p>Any thread may record a latency. Only the client's timer thread calls the other methods.
 */
final class StallDetector {
  /** The stall timeout is the deadline divided by this. */
  private static final int STALL_DIVISOR = 5;

  /** A response is prompt if it comes within the stall timeout divided by this. */
  private static final int PROMPT_DIVISOR = 4;

  /**
   * A reopened stream may reach the same replica again, so its next timeout is the stall timeout
   * divided by this. Each later one is twice as long.
   */
  private static final int REOPENED_DIVISOR = 4;

  private static final int PROBES_PER_ROUND = 4;

  private final long stallNanos;
  private volatile boolean sawPromptResponse;
  private int reopeningsLeft;

  StallDetector(Duration deadline) {
    stallNanos = deadline.toNanos() / STALL_DIVISOR;
  }

  /** Records how long a server took to answer a request. */
  void recordLatency(long nanos) {
    if (!sawPromptResponse && nanos < stallNanos / PROMPT_DIVISOR) {
      sawPromptResponse = true;
    }
  }

  /** Starts a round of checks over all streams, and sets how many may reopen in it. */
  void startRound() {
    reopeningsLeft = sawPromptResponse ? Integer.MAX_VALUE : PROBES_PER_ROUND;
    sawPromptResponse = false;
  }

  /**
   * Returns whether a stream is to reopen, given how long its oldest request has waited and how
   * often it has reopened for that request.
   */
  boolean shouldReopen(long silentNanos, int earlierReopenings) {
    long timeoutNanos =
        earlierReopenings == 0
            ? stallNanos
            : (stallNanos / REOPENED_DIVISOR) << (earlierReopenings - 1);
    return silentNanos > timeoutNanos && reopeningsLeft-- > 0;
  }
}
