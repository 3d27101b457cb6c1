package dev.keygram.server.internal.rpc;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** An amount that calls share. Any number of threads may use it. */
final class Quota {
  private final long limit;
  private final @Nullable Quota parent;
  private final AtomicLong used = new AtomicLong();

  /** What is taken from this one is taken from its parent too. */
  Quota(long limit, @Nullable Quota parent) {
    this.limit = limit;
    this.parent = parent;
  }

  long used() {
    return used.get();
  }

  /** Takes an amount if that leaves at least {@code spare}. */
  boolean take(long amount, long spare) {
    long before = used.getAndUpdate(now -> now + amount > limit - spare ? now : now + amount);
    if (before + amount > limit - spare) {
      return false;
    }
    if (parent == null || parent.take(amount, spare)) {
      return true;
    }
    used.addAndGet(-amount);
    return false;
  }

  /** Gives back what was taken. */
  void release(long amount) {
    used.addAndGet(-amount);
    if (parent != null) {
      parent.release(amount);
    }
  }

  /** What one call holds of a quota. It is thread-safe. */
  final class Share {
    private long held;
    private boolean closed;

    /** Holds exactly this amount from now on, or returns false and holds what it did. */
    @CanIgnoreReturnValue
    synchronized boolean resize(long amount, long spare) {
      if (closed || amount == held) {
        return true;
      }
      if (amount < held) {
        release(held - amount);
      } else if (!take(amount - held, spare)) {
        return false;
      }
      held = amount;
      return true;
    }

    /** Gives everything back, for good. */
    synchronized void close() {
      release(held);
      held = 0;
      closed = true;
    }
  }
}
