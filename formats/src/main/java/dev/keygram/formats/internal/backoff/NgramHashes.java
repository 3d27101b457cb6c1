package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;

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

  /** Writes the map of one order. */
  public interface MapWriter {
    void write(int n, Level level, long[] hashes, EntrySymbols symbols);
  }

  /** Writes each order's map and codebooks, and returns the entries that it wrote. */
  public static NgramTrie write(QuantizedTable quantized, ModelFile file, MapWriter writer) {
    NgramTrie table = quantized.table();
    long[] hashes = new long[0];
    for (int n = 2; n <= table.order(); n++) {
      hashes = ofLevel(table, n, hashes);
      writer.write(n, table.level(n), hashes, new EntrySymbols(quantized.codes(n)));
      quantized.codes(n).write(file, n);
    }
    return table;
  }

  /** Returns the hashes of order {@code n}, given those of the order below if {@code n > 2}. */
  private static long[] ofLevel(NgramTrie table, int n, long[] below) {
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
