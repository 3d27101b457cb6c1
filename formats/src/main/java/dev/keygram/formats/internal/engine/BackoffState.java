package dev.keygram.formats.internal.engine;

import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.model.State;
import org.jspecify.annotations.Nullable;

/** For each of the last {@code length} suffixes of the text, its node and its back-off. */
final class BackoffState extends Match implements State {
  final long[] nodes;
  final float[] backoffs;
  int length;
  int matchedOrder;

  BackoffState(int order) {
    nodes = new long[order];
    backoffs = new float[order];
  }

  @Override
  public int matchedOrder() {
    return matchedOrder;
  }

  @Override
  public void clear() {
    length = 0;
    matchedOrder = 0;
  }

  @Override
  public void copyFrom(State other) {
    BackoffState source = (BackoffState) other;
    length = source.length;
    matchedOrder = source.matchedOrder;
    for (int i = 0; i < length; i++) {
      nodes[i] = source.nodes[i];
      backoffs[i] = source.backoffs[i];
    }
  }

  @Override
  public boolean equals(@Nullable Object object) {
    if (!(object instanceof BackoffState other) || length != other.length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (nodes[i] != other.nodes[i] || backoffs[i] != other.backoffs[i]) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    long hash = length;
    for (int i = 0; i < length; i++) {
      hash = (hash + nodes[i]) * Hashing.GOLDEN;
    }
    return (int) (hash >>> 32);
  }
}
