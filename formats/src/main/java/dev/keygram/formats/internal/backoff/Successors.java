package dev.keygram.formats.internal.backoff;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Lists the entries of one order by their context. It is immutable. */
public interface Successors {
  /**
   * Appends to {@code words}, by ascending id, the last word of each entry whose context is the
   * last {@code length} words of a state. Blanks are included. That context must have a node.
   */
  void list(BackoffState context, int length, IntArrayList words);
}
