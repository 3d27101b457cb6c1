package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.model.State;
import dev.keygram.formats.spi.model.ContextLength;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The context for scoring the next word. For each length below the model's order, it holds the node
 * (see {@link OrderIndex}) and the back-off weight of the n-gram made of that many last words.
 *
 * <p>An n-gram that is absent or has no children has {@link OrderIndex#NO_NODE}, so histories that
 * differ only in words that cannot affect later scores can have equal states. Lengths 1 and 2,
 * which are all that a trigram model needs, are kept in fields to avoid array bounds checks. The
 * state also serves as the {@link LookupResult} of the lookups that fill it.
 */
public final class BackoffState extends LookupResult implements State, ContextLength {
  private static final int IN_FIELDS = 2;

  private long firstNode;
  private long secondNode;
  private float firstBackoff;
  private float secondBackoff;
  private final long[] nodes;
  private final float[] backoffs;
  int matchedOrder;

  BackoffState(int order) {
    nodes = new long[Math.max(0, order - 1 - IN_FIELDS)];
    backoffs = new float[nodes.length];
    clear();
  }

  /** Returns the node of the last {@code length} words. The length is below the model's order. */
  public long node(int length) {
    return length > IN_FIELDS
        ? nodes[length - IN_FIELDS - 1]
        : length == 1 ? firstNode : secondNode;
  }

  public float backoff(int length) {
    return length > IN_FIELDS
        ? backoffs[length - IN_FIELDS - 1]
        : length == 1 ? firstBackoff : secondBackoff;
  }

  /** Records the node and the back-off weight of the last {@code length} words. */
  public void keep(int length, long suffixNode, float suffixBackoff) {
    if (length == 1) {
      firstNode = suffixNode;
      firstBackoff = suffixBackoff;
    } else if (length == 2) {
      secondNode = suffixNode;
      secondBackoff = suffixBackoff;
    } else {
      nodes[length - IN_FIELDS - 1] = suffixNode;
      backoffs[length - IN_FIELDS - 1] = suffixBackoff;
    }
  }

  public void setMatchedOrder(int order) {
    matchedOrder = order;
  }

  @Override
  public int matchedOrder() {
    return matchedOrder;
  }

  @Override
  public int contextLength() {
    int length = IN_FIELDS + nodes.length;
    while (length > 0 && node(length) == OrderIndex.NO_NODE && backoff(length) == 0) {
      length--;
    }
    return length;
  }

  @Override
  public void clear() {
    for (int length = 1; length <= IN_FIELDS + nodes.length; length++) {
      keep(length, OrderIndex.NO_NODE, 0);
    }
    matchedOrder = 0;
  }

  @Override
  public void copyFrom(State other) {
    BackoffState source = (BackoffState) other;
    matchedOrder = source.matchedOrder;
    for (int length = 1; length <= IN_FIELDS + nodes.length; length++) {
      keep(length, source.node(length), source.backoff(length));
    }
  }

  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof BackoffState other
        && firstNode == other.firstNode
        && secondNode == other.secondNode
        && firstBackoff == other.firstBackoff
        && secondBackoff == other.secondBackoff
        && Arrays.equals(nodes, other.nodes)
        && Arrays.equals(backoffs, other.backoffs);
  }

  @Override
  public int hashCode() {
    return (int)
        (((firstNode * Hashing.GOLDEN + secondNode + Arrays.hashCode(nodes)) * Hashing.GOLDEN)
            >>> 32);
  }
}
