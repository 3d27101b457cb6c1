package dev.keygram.formats.internal.bloom;

import dev.keygram.formats.internal.backoff.LookupBatch;
import java.util.function.IntBinaryOperator;

/** The map of one order, in any version of {@link BloomFormat}. It is immutable. */
interface SymbolMap {
  /** What {@link #get} returns for a hash that it does not find. */
  int ABSENT = -1;

  /**
   * Returns the symbol stored for a hash, or {@link #ABSENT}.
   *
   * @param tie combines two symbols that both match, of which the first is at least as common
   */
  int get(long hash, IntBinaryOperator tie);

  /** Loads the bits of each lookup's hash into the processor's cache. */
  void prefetch(long[] hashes, LookupBatch lookups);
}
