package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntBinaryOperator;

/**
 * A Bloom filter that maps each hash to a symbol, after Talbot and Talbot's Bloom map (2008). A
 * stored hash is always found, but occasionally with the wrong symbol. It is immutable.
 *
 * <p>The symbols are the leaves of a Huffman tree. An entry sets a few bits for the root, which
 * reject most absent hashes early, one bit for each branch on the path to its symbol, and several
 * bits that confirm the leaf. A lookup follows every branch whose bit is set. All the bits of an
 * entry lie in one block of 1,024 bits. That avoids a cache miss for each probe, and takes a sixth
 * more space than the {@code 1.44 * (entropy + log2(1 / rate))} bits per entry of an unblocked map.
 *
 * <pre>
 * bits  u64 number of blocks, u32 probes at the root, u32 probes at a leaf, then the blocks
 * code  the {@link Huffman} length table of the symbols
 * </pre>
 *
 * <p>{@link dev.keygram.formats.internal.bloom.BloomFormat} specifies the position of each probe.
 */
public final class BloomMap {
  /** What {@link #get} returns for a hash that it does not find. */
  public static final int ABSENT = -1;

  private static final long HEADER_BITS = 2L * Long.SIZE;
  private static final int MAX_ROOT_PROBES = 4;
  private static final int BLOCK_SHIFT = 10;
  private static final int BLOCK_BITS = 1 << BLOCK_SHIFT;
  private static final int MAX_ATTEMPTS = 6;

  /** The two stored parts. */
  public record Parts(Bytes bits, Bytes code) {}

  private final Bytes bits;
  private final long blocks;
  private final int rootProbes;
  private final int leafProbes;

  /**
   * The Huffman tree. The element at {@code 2 * node + branch} is the child's number if the child
   * is an inner node, and {@code ~symbol} if it is a leaf.
   */
  private final int[] tree;

  /** The root, encoded like an element of {@link #tree}, or 0 if the map is empty. */
  private final int root;

  public BloomMap(Parts parts) {
    bits = parts.bits();
    blocks = bits.getLong(0);
    rootProbes = bits.getInt(8);
    leafProbes = bits.getInt(12);
    checkArgument(
        rootProbes >= 0
            && rootProbes <= MAX_ROOT_PROBES
            && leafProbes >= 0
            && leafProbes <= Long.SIZE,
        "a filter's probes are out of range");
    checkArgument(
        blocks > 0 && blocks <= (Byte.SIZE * bits.length() - HEADER_BITS) / BLOCK_BITS,
        "a filter's header does not match its blocks");
    Huffman code = new Huffman(parts.code());
    // Node 0 is a dummy parent whose first link is the root, so the root can be a leaf too.
    IntArrayList links = IntArrayList.of(0, 0);
    for (int symbol = 0; symbol < parts.code().length(); symbol++) {
      int link = 0;
      for (int depth = 0; depth < code.length(symbol); depth++) {
        if (links.getInt(link) == 0) {
          links.set(link, links.size() / 2);
          links.size(links.size() + 2);
        }
        link = 2 * links.getInt(link) + ((code.code(symbol) >>> depth) & 1);
      }
      if (code.length(symbol) >= 0) {
        links.set(link, ~symbol);
      }
    }
    tree = links.toIntArray();
    root = tree[0];
  }

  /** Builds a map from well-mixed hashes to symbols, with the given false-positive rate. */
  public static Parts encode(long[] hashes, int[] symbols, double rate) {
    long[] frequencies = Huffman.frequencies(symbols, symbols.length);
    Huffman code = Huffman.fit(frequencies);
    int probes = (int) Math.max(1, Math.round(-StrictMath.log(rate) / StrictMath.log(2)));
    long total = 0;
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      total += frequencies[symbol] * (code.length(symbol) + probes);
    }
    // Blocks fill unevenly, so the formula for a plain Bloom filter gives only a first size. Build
    // the map, compute its actual rate, and resize until that is within 1% of the target. After
    // MAX_ATTEMPTS, any lower rate is accepted too.
    double size = 1.65 * total / BLOCK_BITS;
    for (int attempt = 1; ; attempt++) {
      Parts parts = allocate(1 + (long) size, probes, code);
      BloomMap map = new BloomMap(parts);
      for (int i = 0; i < hashes.length; i++) {
        map.add(hashes[i], code.code(symbols[i]));
      }
      double excess = map.falsePositiveRate() / rate;
      if (excess < 1.01 && (excess > 0.99 || size < 1 || attempt >= MAX_ATTEMPTS)) {
        return parts;
      }
      size *=
          Doubles.constrainToRange(StrictMath.pow(excess, 1 / (0.6 * probes + 2)), 0.5, 2)
              + (attempt < MAX_ATTEMPTS ? 0 : 0.01);
    }
  }

  private static Parts allocate(long blocks, int probes, Huffman code) {
    // Probes at the root end a miss early, but only those at a leaf guard against a wrong symbol.
    int atRoot = Math.min(MAX_ROOT_PROBES, probes / 4);
    Bytes bits = Bytes.allocateBits(HEADER_BITS + blocks * BLOCK_BITS);
    bits.putLong(0, blocks);
    bits.putInt(8, atRoot);
    bits.putInt(12, probes - atRoot);
    return new Parts(bits, code.toBytes());
  }

  /** Returns the chance that an absent hash is found, computed from how full each block is. */
  private double falsePositiveRate() {
    long[] blocksBySetBits = new long[BLOCK_BITS + 1];
    for (long block = 0; block < blocks; block++) {
      int set = 0;
      for (int bit = 0; bit < BLOCK_BITS; bit += Long.SIZE) {
        set += Long.bitCount(bits.window(HEADER_BITS + block * BLOCK_BITS + bit));
      }
      blocksBySetBits[set]++;
    }
    double sum = 0;
    for (int set = 1; set <= BLOCK_BITS; set++) {
      double fill = (double) set / BLOCK_BITS;
      sum +=
          blocksBySetBits[set] == 0
              ? 0
              : blocksBySetBits[set]
                  * StrictMath.pow(fill, rootProbes)
                  * chance(root, fill, StrictMath.pow(fill, leafProbes));
    }
    return sum / blocks;
  }

  /**
   * Returns the chance that a search for an absent hash from this node accepts some leaf.
   *
   * @param fill the fraction of the block's bits that are set
   * @param atLeaf the chance that all the probes of a leaf pass
   */
  private double chance(int node, double fill, double atLeaf) {
    return node <= 0
        ? atLeaf
        : 1
            - (1 - fill * chance(tree[2 * node], fill, atLeaf))
                * (1 - fill * chance(tree[2 * node + 1], fill, atLeaf));
  }

  /**
   * Returns the bit that a hash uses for a probe. Probes are numbered: first one for each link of
   * the tree, then those of the root, and then those of each symbol's leaf.
   */
  private long bit(long hash, int probe) {
    long scrambled = hash + probe * Hashing.GOLDEN;
    return block(hash) + (((scrambled ^ (scrambled >>> 29)) * Hashing.GOLDEN) >>> -BLOCK_SHIFT);
  }

  private long block(long hash) {
    return HEADER_BITS + ((long) Hashing.reduceHigh(hash, blocks) << BLOCK_SHIFT);
  }

  /**
   * Loads a hash's block into the processor's cache. The result only keeps the reads from being
   * optimized away.
   */
  public long prefetch(long hash) {
    long first = block(hash) >>> 3;
    return bits.getLong(first)
        + bits.getLong(first + BLOCK_BITS / 16)
        + bits.getLong(first + BLOCK_BITS / 8 - Long.BYTES);
  }

  private int firstProbeOf(int leaf) {
    return tree.length + MAX_ROOT_PROBES + ~leaf * leafProbes;
  }

  private void add(long hash, int path) {
    set(hash, tree.length, rootProbes);
    int node = root;
    for (int rest = path; node > 0; rest >>>= 1) {
      set(hash, 2 * node + (rest & 1), 1);
      node = tree[2 * node + (rest & 1)];
    }
    set(hash, firstProbeOf(node), leafProbes);
  }

  private void set(long hash, int first, int count) {
    for (int probe = first; probe < first + count; probe++) {
      bits.putBits(bit(hash, probe), 1, 1);
    }
  }

  /**
   * Returns whether {@code count} consecutive probes all pass. It does not stop at the first
   * failure, because that branch would often be mispredicted.
   */
  private boolean allSet(long hash, int first, int count) {
    long all = 1;
    for (int probe = first; probe < first + count; probe++) {
      all &= bits.window(bit(hash, probe));
    }
    return all != 0;
  }

  /**
   * Returns the symbol stored for a hash, or {@link #ABSENT}.
   *
   * @param tie combines the symbols from branch 0 and branch 1 when both lead to a match
   */
  public int get(long hash, IntBinaryOperator tie) {
    return root != 0 && allSet(hash, tree.length, rootProbes) ? search(hash, root, tie) : ABSENT;
  }

  private int search(long hash, int node, IntBinaryOperator tie) {
    if (node < 0) {
      return allSet(hash, firstProbeOf(node), leafProbes) ? ~node : ABSENT;
    }
    long leftBit = bits.window(bit(hash, 2 * node));
    long rightBit = bits.window(bit(hash, 2 * node + 1));
    int left = (leftBit & 1) == 0 ? ABSENT : search(hash, tree[2 * node], tie);
    int right = (rightBit & 1) == 0 ? ABSENT : search(hash, tree[2 * node + 1], tie);
    return (left | right) < 0 ? left & right : tie.applyAsInt(left, right);
  }
}
