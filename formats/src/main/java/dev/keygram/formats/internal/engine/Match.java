package dev.keygram.formats.internal.engine;

/** Receives what a lookup found besides the probability, so that nothing is allocated. */
public class Match {
  long node = OrderIndex.NO_NODE;
  float backoff;

  Match() {}

  public final void set(long node, float backoff) {
    this.node = node;
    this.backoff = backoff;
  }

  final void reset() {
    set(OrderIndex.NO_NODE, 0);
  }
}
