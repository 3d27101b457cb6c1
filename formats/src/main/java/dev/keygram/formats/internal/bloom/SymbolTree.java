package dev.keygram.formats.internal.bloom;

import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.Huffman;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The symbols of a {@link BloomMap}, as the leaves of a tree with up to 64 <em>slots</em> at each
 * vertex. The commonest symbols are at the root. It also gives the number of probes for each slot.
 * It is immutable.
 *
 * <p>Nothing of it is stored: {@link BloomFormat} specifies how it follows from a Huffman code. A
 * symbol's <em>rank</em> is its place in that code's canonical order.
 */
final class SymbolTree {
  private static final int SLOTS = Long.SIZE;

  /** The probes that keep a lookup out of a subtree, beyond those that its share calls for. */
  private static final int MAX_GUARD_PROBES = 3;

  /** How many bits longer than an even share of its vertex a leaf's codeword may count as. */
  private static final int SPARE_LENGTH = 2;

  /** A vertex, which covers a range of ranks. Its first slots are leaves, and the rest subtrees. */
  final class Vertex {
    /** The root is 0, and the others follow in depth-first order. */
    final int number;

    final int firstRank;

    /** A mask of the slots in use. */
    final long used;

    /** The number of probes for each slot. */
    final int[] probes;

    /** For each probe, a mask of the slots that need only earlier ones. */
    final long[] passed;

    private final int leaves;
    private final int subtreeSize;
    private final Vertex[] children;

    /** Covers the ranks {@code [from, to)}, which a lookup reaches after {@code before} probes. */
    private Vertex(int from, int to, int before) {
      number = vertexCount++;
      firstRank = from;
      int count = to - from;
      int size = SLOTS;
      while ((long) size * SLOTS < count) {
        size *= SLOTS;
      }
      subtreeSize = size;
      children = new Vertex[count <= SLOTS ? 0 : (count - SLOTS + size - 2) / (size - 1)];
      probes = new int[Math.min(SLOTS, count)];
      leaves = probes.length - children.length;
      used = probes.length == SLOTS ? -1 : (1L << probes.length) - 1;
      // Every lookup pays for the slot with the most probes, so those of rare slots are capped.
      int maxLength = length(from, to) + Bytes.widthOf(probes.length - 1L) + SPARE_LENGTH;
      for (int slot = 0; slot < leaves; slot++) {
        int total = baseProbes + Math.min(maxLength, length(from + slot, from + slot + 1));
        probes[slot] = Math.max(1, total - before);
        probesByRank[from + slot] = before + probes[slot];
      }
      int guard = Math.min(MAX_GUARD_PROBES, baseProbes / 4);
      for (int child = 0; child < children.length; child++) {
        int first = from + leaves + child * size;
        int end = Math.min(to, first + size);
        probes[leaves + child] = Math.max(1, guard + length(first, end) - before);
        children[child] = new Vertex(first, end, before + probes[leaves + child]);
      }
      passed = new long[Arrays.stream(probes).max().orElse(0)];
      for (int slot = 0; slot < probes.length; slot++) {
        for (int probe = probes[slot]; probe < passed.length; probe++) {
          passed[probe] |= 1L << slot;
        }
      }
    }

    /** Returns the slot that is, or leads to, the leaf of this rank. */
    int slotOf(int rank) {
      int place = rank - firstRank;
      return place < leaves ? place : leaves + (place - leaves) / subtreeSize;
    }

    /**
     * Returns the vertex below a slot, or null if the slot is the leaf of rank {@code firstRank +
     * slot}.
     */
    @Nullable Vertex child(int slot) {
      return slot < leaves ? null : children[slot - leaves];
    }
  }

  final Vertex root;

  /** The most probes on the way to any leaf. */
  final int maxProbes;

  private final Huffman code;
  private final int baseProbes;
  private final int[] symbols;
  private final int[] ranks;
  private final int[] probesByRank;
  private int vertexCount;

  /** Takes the number of probes for a symbol whose codeword has no bits. */
  SymbolTree(Huffman code, int baseProbes) {
    this.code = code;
    this.baseProbes = baseProbes;
    symbols = code.symbolsByRank();
    ranks = new int[Arrays.stream(symbols).max().orElse(0) + 1];
    for (int rank = 0; rank < symbols.length; rank++) {
      ranks[symbols[rank]] = rank;
    }
    probesByRank = new int[symbols.length];
    root = new Vertex(0, symbols.length, 0);
    maxProbes = Arrays.stream(probesByRank).max().orElse(0);
  }

  /**
   * Returns the length, rounded down, of a codeword that stood for all the ranks {@code [from,
   * to)}.
   */
  private int length(int from, int to) {
    long share = 0;
    for (int rank = from; rank < to; rank++) {
      share += 1L << (Huffman.MAX_LENGTH - code.length(symbols[rank]));
    }
    return Huffman.MAX_LENGTH - Bytes.widthOf(share - 1);
  }

  int symbol(int rank) {
    return symbols[rank];
  }

  int rank(int symbol) {
    return ranks[symbol];
  }

  /** Returns the number of bits that an entry with this symbol sets. */
  int probes(int symbol) {
    return symbols.length == 0 ? 0 : probesByRank[ranks[symbol]];
  }

  /** Returns how many symbols have each number of probes. */
  int[] symbolsByProbes() {
    int[] counts = new int[maxProbes + 1];
    for (int probes : probesByRank) {
      counts[probes]++;
    }
    return counts;
  }
}
