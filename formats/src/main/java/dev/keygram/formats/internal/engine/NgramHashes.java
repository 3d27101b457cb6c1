package dev.keygram.formats.internal.engine;

import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTable;

/** Names n-grams by hash, for the formats that keep no keys. An n-gram's hash is also its node. */
public final class NgramHashes {
  private NgramHashes() {}

  /** Returns the hash of a word after a context. Its top bit is random too. */
  public static long of(long context, int word) {
    return Hashing.extend(context, word);
  }

  /** Returns the node of an n-gram that has children. */
  public static long nodeOf(long hash) {
    return hash >>> 1;
  }

  /** Returns the hashes of order {@code n}, given those of the order below if {@code n > 2}. */
  public static long[] ofLevel(NgramTable table, int n, long[] below) {
    Level parents = table.level(n - 1);
    Level level = table.level(n);
    long[] hashes = new long[level.size()];
    for (int parent = 0; parent < parents.size(); parent++) {
      long context = n == 2 ? parent : nodeOf(below[parent]);
      for (int i = parents.childStart(parent); i < parents.childStart(parent + 1); i++) {
        hashes[i] = of(context, level.word(i));
      }
    }
    return hashes;
  }
}
