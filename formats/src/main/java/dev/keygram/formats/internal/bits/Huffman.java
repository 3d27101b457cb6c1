package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkArgument;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A canonical Huffman code. It is immutable.
 *
 * <p>It is stored as a <em>length table</em> with one byte for each symbol from 0 up: 0 if the
 * symbol is unused, and otherwise the length of its codeword plus 1. A codeword has at most 24
 * bits. To derive the codewords, sort the used symbols by length and then by symbol. The first has
 * the codeword 0, and each later one has {@code (previous codeword + 1) << (its length - previous
 * length)}. If only one symbol is used, its length is 0 and it is decoded without reading a bit.
 *
 * <p>In a stream, a codeword's most significant bit comes first. Since {@link Bytes} stores fields
 * least significant bit first, this class keeps each codeword bit-reversed.
 */
public final class Huffman {
  /** The greatest length of a codeword, in bits. */
  public static final int MAX_LENGTH = 24;

  private static final int TABLE_BITS = 11;
  private static final int LENGTH_BITS = 5;
  private static final int NOT_IN_TABLE = -1;

  private final byte[] stored;
  private final int[] codes;

  /**
   * The result of {@link #decode} for each value of the next {@code TABLE_BITS} bits, or {@code
   * NOT_IN_TABLE} if they start a longer codeword.
   */
  private final int[] table = new int[1 << TABLE_BITS];

  // These decode the codewords that are too long for the table. A symbol's rank is its position in
  // canonical order. The first two arrays give the first codeword and rank of each length.
  private final int[] firstCode = new int[MAX_LENGTH + 2];
  private final int[] firstRank = new int[MAX_LENGTH + 2];
  private final int[] symbolByRank;

  public Huffman(Bytes bytes) {
    stored = bytes.toArray();
    int[] counts = new int[MAX_LENGTH + 1];
    for (byte lengthPlusOne : stored) {
      if (lengthPlusOne > 0) {
        counts[lengthPlusOne - 1]++;
      }
    }
    long covered = 0;
    for (int length = 0; length <= MAX_LENGTH; length++) {
      firstCode[length + 1] = (firstCode[length] + counts[length]) << 1;
      firstRank[length + 1] = firstRank[length] + counts[length];
      covered += (long) counts[length] << (MAX_LENGTH - length);
    }
    // The code must be empty or complete, because BinaryBloomMap walks it as a tree and expects
    // every inner node to have two children.
    checkArgument(
        covered == 0 || covered == 1L << MAX_LENGTH, "a Huffman code has a gap or an overlap");
    codes = new int[stored.length];
    symbolByRank = new int[firstRank[MAX_LENGTH + 1]];
    Arrays.fill(table, NOT_IN_TABLE);
    int[] used = new int[MAX_LENGTH + 1];
    for (int symbol = 0; symbol < stored.length; symbol++) {
      int length = length(symbol);
      if (length < 0) {
        continue;
      }
      int place = used[length]++;
      symbolByRank[firstRank[length] + place] = symbol;
      codes[symbol] = reverse(firstCode[length] + place, length);
      if (length <= TABLE_BITS) {
        for (int i = codes[symbol]; i < table.length; i += 1 << length) {
          table[i] = (symbol << LENGTH_BITS) | length;
        }
      }
    }
  }

  /**
   * Returns how often each symbol occurs in the first {@code count} elements, indexed by symbol.
   */
  public static long[] frequencies(int[] symbols, int count) {
    long[] frequencies = new long[Arrays.stream(symbols, 0, count).max().orElse(0) + 1];
    for (int i = 0; i < count; i++) {
      frequencies[symbols[i]]++;
    }
    return frequencies;
  }

  /**
   * Returns a Huffman code for symbols with these counts, with no codeword longer than {@link
   * #MAX_LENGTH}.
   */
  public static Huffman fit(long[] counts) {
    int[] used = IntStream.range(0, counts.length).filter(symbol -> counts[symbol] > 0).toArray();
    IntArrays.mergeSort(used, (a, b) -> Long.compare(counts[a], counts[b]));
    // If the tree is too deep, raise the smallest counts and retry. That costs almost no space.
    for (long floor = 1; ; floor *= 2) {
      long[] weights = new long[used.length];
      for (int i = 0; i < used.length; i++) {
        weights[i] = Math.max(floor, counts[used[i]]);
      }
      int[] depths = depths(weights);
      if (Arrays.stream(depths).allMatch(depth -> depth <= MAX_LENGTH)) {
        byte[] stored = new byte[counts.length];
        for (int i = 0; i < used.length; i++) {
          stored[used[i]] = (byte) (depths[i] + 1);
        }
        return new Huffman(Bytes.copyOf(stored, stored.length));
      }
    }
  }

  /** Returns the depth of each leaf in the Huffman tree of these ascending weights. */
  private static int[] depths(long[] leaves) {
    int nodes = Math.max(0, 2 * leaves.length - 1);
    long[] weights = Arrays.copyOf(leaves, nodes);
    int[] parents = new int[nodes];
    int leaf = 0;
    int inner = leaves.length;
    for (int node = leaves.length; node < nodes; node++) {
      for (int side = 0; side < 2; side++) {
        boolean takeLeaf =
            leaf < leaves.length && (inner == node || weights[leaf] <= weights[inner]);
        int child = takeLeaf ? leaf++ : inner++;
        parents[child] = node;
        weights[node] += weights[child];
      }
    }
    int[] depths = new int[nodes];
    for (int node = nodes - 2; node >= 0; node--) {
      depths[node] = depths[parents[node]] + 1;
    }
    return Arrays.copyOf(depths, leaves.length);
  }

  private static int reverse(int code, int length) {
    return length == 0 ? 0 : Integer.reverse(code) >>> (Integer.SIZE - length);
  }

  public Bytes toBytes() {
    return Bytes.copyOf(stored, stored.length);
  }

  /** Returns the used symbols by the length of their codewords, and then by symbol. */
  public int[] symbolsByRank() {
    return symbolByRank.clone();
  }

  boolean isEmpty() {
    return symbolByRank.length == 0;
  }

  /** Returns the length of a symbol's codeword, or -1 if the symbol is unused. */
  public int length(int symbol) {
    return stored[symbol] - 1;
  }

  /** Returns a symbol's codeword, bit-reversed so that {@link Bytes#putBits} can write it. */
  public int code(int symbol) {
    return codes[symbol];
  }

  /**
   * Decodes the codeword that starts at the lowest bit of {@code window}. Unpack the result with
   * {@link #symbolOf} and {@link #lengthOf}.
   */
  public int decode(long window) {
    int entry = table[(int) window & ((1 << TABLE_BITS) - 1)];
    return entry != NOT_IN_TABLE ? entry : decodeLong((int) window);
  }

  private int decodeLong(int window) {
    for (int length = TABLE_BITS + 1; length <= MAX_LENGTH; length++) {
      int rank = firstRank[length] + reverse(window, length) - firstCode[length];
      if (rank < firstRank[length + 1]) {
        return (symbolByRank[rank] << LENGTH_BITS) | length;
      }
    }
    throw new IllegalStateException("the bits are not a Huffman code");
  }

  public static int symbolOf(int decoded) {
    return decoded >>> LENGTH_BITS;
  }

  public static int lengthOf(int decoded) {
    return decoded & ((1 << LENGTH_BITS) - 1);
  }
}
