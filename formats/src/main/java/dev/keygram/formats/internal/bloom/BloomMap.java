package dev.keygram.formats.internal.bloom;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.primitives.Doubles;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.bits.Huffman;
import java.util.function.IntBinaryOperator;

/**
 * A Bloom filter that maps each hash to a symbol, after Talbot and Talbot's Bloom map (2008). A
 * stored hash is always found, but occasionally with the wrong symbol. It takes about a tenth more
 * than the {@code 1.44 * (entropy + log2(1 / rate))} bits per entry of a map whose probes fall
 * anywhere. It is immutable.
 *
 * <p>A hash selects a run of consecutive 64-bit words, and a rotation for each. An entry sets the
 * same bit, its symbol's <em>slot</em>, in each rotated word. So a lookup tests 64 symbols at once:
 * it rotates the words and ANDs them, and the slots that are left are the matches. A rare symbol
 * takes more words than a common one, by the length of its Huffman codeword. With more than 64
 * symbols, some slots lead on to further vertices of a {@link SymbolTree}.
 *
 * <pre>
 * bits  u64 number of words that a run can start at, u64 probes for a codeword of no bits, then the words
 * code  the {@link Huffman} length table of the symbols
 * </pre>
 *
 * <p>{@link BloomFormat} specifies the position of each probe.
 */
final class BloomMap implements SymbolMap {

  private static final int HEADER_WORDS = 2;
  private static final int MAX_BASE_PROBES = 32;

  private static final int MAX_ATTEMPTS = 6;

  /** The two stored parts. */
  record Parts(Bytes bits, Bytes code) {}

  private final Bytes bits;
  private final long starts;
  private final SymbolTree tree;
  private final SymbolTree.Vertex root;

  BloomMap(Parts parts) {
    this(parts.bits(), readTree(parts));
  }

  private BloomMap(Bytes bits, SymbolTree tree) {
    this.bits = bits;
    this.tree = tree;
    root = tree.root;
    starts = bits.getLong(0);
    checkArgument(
        starts > 0
            && starts
                <= Math.min(
                    Integer.MAX_VALUE, bits.length() / Long.BYTES - HEADER_WORDS - tree.maxProbes),
        "a filter's header does not match its words");
  }

  private static SymbolTree readTree(Parts parts) {
    long baseProbes = parts.bits().getLong(Long.BYTES);
    checkArgument(
        baseProbes > 0 && baseProbes <= MAX_BASE_PROBES, "a filter's probes are out of range");
    return new SymbolTree(new Huffman(parts.code()), (int) baseProbes);
  }

  /** Builds a map from well-mixed hashes to symbols, with at most the given false-positive rate. */
  static Parts encode(long[] hashes, int[] symbols, double rate) {
    long[] frequencies = Huffman.frequencies(symbols, symbols.length);
    Huffman code = Huffman.fit(frequencies);
    int baseProbes = (int) Math.max(1, Math.round(-StrictMath.log(rate) / StrictMath.log(2)));
    SymbolTree tree = new SymbolTree(code, baseProbes);
    long total = 0;
    for (int symbol = 0; symbol < frequencies.length; symbol++) {
      total += frequencies[symbol] * tree.probes(symbol);
    }
    double meanProbes = Math.max(1, (double) total / Math.max(1, hashes.length));
    // The words fill unevenly, so the formula for a plain Bloom filter gives only a first size.
    // Build the map, compute its actual rate, and resize until that is within 2% under the target.
    // After MAX_ATTEMPTS, any lower rate is accepted too.
    double size = 1.6 * total / Long.SIZE;
    for (int attempt = 1; ; attempt++) {
      long starts = 1 + (long) size;
      Bytes bits = Bytes.allocate(Long.BYTES * (HEADER_WORDS + starts + tree.maxProbes));
      bits.putLong(0, starts);
      bits.putLong(Long.BYTES, baseProbes);
      BloomMap map = new BloomMap(bits, tree);
      for (int i = 0; i < hashes.length; i++) {
        map.add(hashes[i], symbols[i]);
      }
      double excess = map.falsePositiveBound() / rate;
      if (excess <= 1 && (excess > 0.98 || size < 1 || attempt >= MAX_ATTEMPTS)) {
        return new Parts(bits, code.toBytes());
      }
      size *=
          Doubles.constrainToRange(StrictMath.pow(excess / 0.99, 1 / (0.63 * meanProbes)), 0.5, 2)
              + (attempt < MAX_ATTEMPTS ? 0 : 0.01);
    }
  }

  /**
   * Returns the mean number of symbols that an absent hash matches, computed from how full each
   * word is. The chance that it matches any is less, by a share of about that number.
   */
  private double falsePositiveBound() {
    int[] symbolsByProbes = tree.symbolsByProbes();
    double sum = 0;
    for (long start = 0; start < starts; start++) {
      double chance = 1;
      for (int probes = 1; probes < symbolsByProbes.length; probes++) {
        chance *= Long.bitCount(word(start + probes - 1)) / (double) Long.SIZE;
        sum += chance * symbolsByProbes[probes];
      }
    }
    return sum / starts;
  }

  private static long offset(long word) {
    return Long.BYTES * (HEADER_WORDS + word);
  }

  private long word(long word) {
    return bits.getLong(offset(word));
  }

  /** Returns the number from which a hash's rotations at a vertex are drawn. */
  private static long seed(long hash, SymbolTree.Vertex vertex) {
    return Hashing.extend(hash, vertex.number) | 1;
  }

  private void add(long hash, int symbol) {
    long word = Hashing.reduceHigh(hash, starts);
    for (SymbolTree.Vertex vertex = root; vertex != null; ) {
      int slot = vertex.slotOf(tree.rank(symbol));
      long rotations = seed(hash, vertex);
      for (int probe = 0; probe < vertex.probes[slot]; probe++, word++) {
        rotations *= Hashing.GOLDEN;
        bits.putLong(
            offset(word), word(word) | Long.rotateLeft(1L << slot, (int) (rotations >>> 58)));
      }
      vertex = vertex.child(slot);
    }
  }

  @Override
  public void prefetch(long[] hashes, LookupBatch lookups) {
    long[] offsets = lookups.offsets();
    for (int i = 0; i < lookups.count(); i++) {
      offsets[i] = offset(Hashing.reduceHigh(hashes[i], starts));
    }
    lookups.prefetch(bits, lookups.count(), Long.BYTES * root.passed.length);
  }

  @Override
  public int get(long hash, IntBinaryOperator tie) {
    return search(hash, root, Hashing.reduceHigh(hash, starts), tie);
  }

  private int search(long hash, SymbolTree.Vertex vertex, long start, IntBinaryOperator tie) {
    int found = ABSENT;
    for (long slots = matches(hash, vertex, start); slots != 0; slots &= slots - 1) {
      int slot = Long.numberOfTrailingZeros(slots);
      SymbolTree.Vertex child = vertex.child(slot);
      int symbol =
          child == null
              ? tree.symbol(vertex.firstRank + slot)
              : search(hash, child, start + vertex.probes[slot], tie);
      found = (found | symbol) < 0 ? found & symbol : tie.applyAsInt(found, symbol);
    }
    return found;
  }

  /**
   * Returns the slots of a vertex whose probes all pass. It does not stop when none is left,
   * because that branch would often be mispredicted.
   */
  private long matches(long hash, SymbolTree.Vertex vertex, long start) {
    long[] passed = vertex.passed;
    long slots = vertex.used;
    long rotations = seed(hash, vertex);
    for (int probe = 0; probe < passed.length; probe++) {
      rotations *= Hashing.GOLDEN;
      slots &= Long.rotateRight(word(start + probe), (int) (rotations >>> 58)) | passed[probe];
    }
    return slots;
  }
}
