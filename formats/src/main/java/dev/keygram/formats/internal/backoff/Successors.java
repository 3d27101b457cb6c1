package dev.keygram.formats.internal.backoff;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Lists the entries of one order by their context. It is immutable. */
public interface Successors {
  /**
   * Adds the last word of each entry that extends a state's last {@code length} words, which must
   * have a node, by ascending id.
   */
  void list(BackoffState context, int length, IntArrayList words);
}
