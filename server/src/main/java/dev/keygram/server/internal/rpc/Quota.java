package dev.keygram.server.internal.rpc;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * A bounded count of bytes or streams, from which calls acquire and release without blocking. It is
 * thread-safe.
 */
final class Quota {
  private final long limit;
  private final @Nullable Quota parent;
  private final AtomicLong used = new AtomicLong();

  /**
   * Whatever is acquired also counts against the parent, as a connection's use counts against the
   * server's.
   */
  Quota(long limit, @Nullable Quota parent) {
    this.limit = limit;
    this.parent = parent;
  }

  long used() {
    return used.get();
  }

  /**
   * Acquires an amount and returns true, if at least {@code headroom} stays free here and in the
   * parent.
   */
  boolean tryAcquire(long amount, long headroom) {
    long before = used.getAndUpdate(now -> now + amount > limit - headroom ? now : now + amount);
    if (before + amount > limit - headroom) {
      return false;
    }
    if (parent == null || parent.tryAcquire(amount, headroom)) {
      return true;
    }
    used.addAndGet(-amount);
    return false;
  }

  /** Releases an amount that was acquired. */
  void release(long amount) {
    used.addAndGet(-amount);
    if (parent != null) {
      parent.release(amount);
    }
  }

  /** The part of a quota that one call holds. It is thread-safe. */
  final class Reservation {
    private long held;
    private boolean closed;

    /**
     * Grows or shrinks to an amount. It returns false, and stays as it was, if the quota has no
     * room.
     */
    @CanIgnoreReturnValue
    synchronized boolean resize(long amount, long headroom) {
      if (closed || amount == held) {
        return true;
      }
      if (amount < held) {
        release(held - amount);
      } else if (!tryAcquire(amount - held, headroom)) {
        return false;
      }
      held = amount;
      return true;
    }

    /** Releases everything. Later resizes do nothing. */
    synchronized void close() {
      release(held);
      held = 0;
      closed = true;
    }
  }
}
