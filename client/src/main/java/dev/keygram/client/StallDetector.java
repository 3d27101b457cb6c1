package dev.keygram.client;

import java.time.Duration;

/**
 * Decides which silent streams to reopen. A hung replica and an overloaded one sound alike to one
 * stream, but reopening every stream of an overloaded one would finish it off. So all may move
 * while others get prompt answers, and otherwise only a few, which find out whether moving helps.
 *
 * <p>Any thread may report an answer. The rest belongs to the thread that watches the streams.
 */
final class StallDetector {
  /** A stream's patience is this share of the deadline. */
  private static final int STALL_DIVISOR = 5;

  /** An answer is prompt within this share of that patience. */
  private static final int PROMPT_DIVISOR = 4;

  /**
   * A stream that has moved may have landed where it was. Its next wait is this share of that
   * patience, and each later one is twice as long.
   */
  private static final int AGAIN_DIVISOR = 4;

  private static final int PROBES_PER_ROUND = 4;

  private final long stallNanos;
  private volatile boolean heardPromptAnswer;
  private int reopenings;

  StallDetector(Duration deadline) {
    stallNanos = deadline.toNanos() / STALL_DIVISOR;
  }

  /** Takes the time that a server had for a request. */
  void answered(long nanos) {
    if (!heardPromptAnswer && nanos < stallNanos / PROMPT_DIVISOR) {
      heardPromptAnswer = true;
    }
  }

  /** Starts a look at every stream. */
  void startRound() {
    reopenings = heardPromptAnswer ? Integer.MAX_VALUE : PROBES_PER_ROUND;
    heardPromptAnswer = false;
  }

  /** Returns whether a stream is to move, after this long in silence and so many earlier moves. */
  boolean shouldReopen(long silentNanos, int earlierReopenings) {
    long wait =
        earlierReopenings == 0
            ? stallNanos
            : (stallNanos / AGAIN_DIVISOR) << (earlierReopenings - 1);
    return silentNanos > wait && reopenings-- > 0;
  }
}
