package dev.keygram.formats.internal.backoff;

import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.quantize.QuantizedTable;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;

/**
 * Hashes n-grams for {@code hashtbo}, {@code bloom} and {@code bloomier}, which store a map from an
 * n-gram's hash to a small integer <em>symbol</em> and do not store its words.
 *
 * <p>In the notation of {@link Format}, the hash h of word id w after the context with node c is:
 *
 * <pre>{@code
 * M = 0xD6E8FEB86659FD93
 * mix(x):  x = (x ^ (x >> 32)) * M;  x = (x ^ (x >> 32)) * M;  return x ^ (x >> 32)
 * h = mix(c + (w + 1) * G)
 * }</pre>
 *
 * <p>A symbol holds, from its least significant bit up, the probability code (P bits), the back-off
 * code (B bits) and has-children (1 bit). Any higher bits are ignored. If has-children is 1, the
 * entry's node is {@code h >> 1}.
 */
public final class NgramHashes {
  private NgramHashes() {}

  /** Returns the hash of a word after a context's node. It uses all 64 bits and may be negative. */
  public static long of(long context, int word) {
    return Hashing.extend(context, word);
  }

  /**
   * Returns the node of an n-gram with this hash. It drops one bit, because nodes are non-negative.
   */
  public static long nodeOf(long hash) {
    return hash >>> 1;
  }

  /** Writes the map of one order. */
  public interface MapWriter {
    void write(int n, Level level, long[] hashes, EntrySymbols symbols);
  }

  /** Writes the map and the codebooks of each order from 2 up, and returns the quantized table. */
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
