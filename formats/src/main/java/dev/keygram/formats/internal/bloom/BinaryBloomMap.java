package dev.keygram.formats.internal.bloom;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.bits.Huffman;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntBinaryOperator;

/**
 * Reads the maps of version 1 of {@link BloomFormat}, which is no longer written. It is immutable.
 *
 * <p>That version has the same sections as the current one, but lays out "n-gram bits" as:
 *
 * <pre>{@code
 * u64 blocks, u32 R (root probes), u32 L (leaf probes), then the blocks, of 1,024 bits each
 * }</pre>
 *
 * <p>"n-gram Huffman code" defines canonical codewords, as {@link Huffman} specifies. They form a
 * binary tree with a leaf for each used symbol: a codeword's bits, most significant first, are the
 * branches from the root to its leaf. The inner vertices are numbered from 1. Follow the codewords
 * in ascending order of <em>symbol</em>, and give each inner vertex the next number when it is
 * first visited, so the root is 1. With a single used symbol the root is that symbol's leaf, and
 * with none every n-gram is absent. Let T be twice the number of used symbols.
 *
 * <h2>Lookup</h2>
 *
 * <p>All the bits of a hash h lie in one block. Probe number j <em>passes</em> if this bit of
 * "n-gram bits" is 1:
 *
 * <pre>{@code
 * block = ((h >> 32) * blocks) >> 32
 * x     = h + j * G
 * bit   = 128 + 1024 * block + (((x ^ (x >> 29)) * G) >> 54)
 * }</pre>
 *
 * <ol>
 *   <li>The n-gram is absent unless the R probes numbered from T up all pass. R is at most 4.
 *   <li>Search the tree depth first from the root, branch 0 before branch 1. From inner vertex v,
 *       follow branch b only if probe {@code 2 * v + b} passes. Both branches may pass.
 *   <li>On reaching the leaf of symbol s, accept s if the L probes numbered from {@code T + 4 + s *
 *       L} up all pass.
 *   <li>If no symbol was accepted, the n-gram is absent. Otherwise it has the probability and the
 *       back-off weight of the first accepted symbol that is not a blank, or of the last if all are
 *       blanks. It has children if any accepted symbol does.
 * </ol>
 */
final class BinaryBloomMap implements SymbolMap {

  private static final long HEADER_BITS = 2L * Long.SIZE;
  private static final int MAX_ROOT_PROBES = 4;
  private static final int BLOCK_SHIFT = 10;
  private static final int BLOCK_BITS = 1 << BLOCK_SHIFT;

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

  BinaryBloomMap(Bytes bits, Bytes lengths) {
    this.bits = bits;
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
    Huffman code = new Huffman(lengths);
    // Node 0 is a dummy parent whose first link is the root, so the root can be a leaf too.
    IntArrayList links = IntArrayList.of(0, 0);
    for (int symbol = 0; symbol < lengths.length(); symbol++) {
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

  @Override
  public void prefetch(long[] hashes, LookupBatch lookups) {
    long[] offsets = lookups.offsets();
    for (int i = 0; i < lookups.count(); i++) {
      offsets[i] = block(hashes[i]) / Byte.SIZE;
    }
    lookups.prefetch(bits, lookups.count(), BLOCK_BITS / Byte.SIZE);
  }

  private int firstProbeOf(int leaf) {
    return tree.length + MAX_ROOT_PROBES + ~leaf * leafProbes;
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

  @Override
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
