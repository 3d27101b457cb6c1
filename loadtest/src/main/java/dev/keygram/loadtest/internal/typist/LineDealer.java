package dev.keygram.loadtest.internal.typist;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Hands out the lines for one server, each to one typist, and starts again when they run out. It is
 * thread-safe.
 */
public final class LineDealer {
  private final Lines lines;
  private final AtomicLong dealt = new AtomicLong();

  public LineDealer(Lines lines) {
    this.lines = lines;
  }

  String next() {
    return lines.get((int) (dealt.getAndIncrement() % lines.size()));
  }

  /** Returns whether any line has gone out twice. */
  public boolean hasRepeated() {
    return dealt.get() > lines.size();
  }
}
