package dev.keygram.formats.internal.exact;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.backoff.FloatPair;
import dev.keygram.formats.internal.backoff.ListableIndex;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.backoff.Successors;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.bits.Sorting;
import dev.keygram.formats.internal.container.ModelFile;
import dev.keygram.formats.internal.table.Level;
import dev.keygram.formats.internal.table.NgramTrie;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Writes and looks up the n-grams of one order in an {@link ExactFormat} file. */
final class ExactIndex extends OrderIndex implements ListableIndex {
  static final String SLOTS = "slots";
  static final int SLOT_BYTES = 16;
  static final int TOP_SLOT_BYTES = 12;

  private static final int HEADER_BYTES = 16;
  private static final int FILTER_BITS = 8;
  private static final long EMPTY = -1L >>> FILTER_BITS;

  private static final ThreadLocal<ExactBatch> BATCH = ThreadLocal.withInitial(ExactBatch::new);

  final Bytes slots;
  private final long homes;
  private final int wordWidth;

  /** Takes the word id modulo 8 from a key, whose word id may have fewer than three bits. */
  private final int filterMask;

  final boolean top;
  final int slotBytes;

  ExactIndex(Bytes slots, boolean top) {
    this.slots = slots;
    this.top = top;
    homes = slots.getLong(0);
    wordWidth = slots.getInt(8);
    filterMask = (FILTER_BITS - 1) & ((1 << wordWidth) - 1);
    slotBytes = slotBytes(top);
  }

  private static int slotBytes(boolean top) {
    return top ? TOP_SLOT_BYTES : SLOT_BYTES;
  }

  private static int home(long key, long homes) {
    return Hashing.reduceHigh(key * Hashing.GOLDEN, homes);
  }

  /**
   * Writes the table of order {@code n}.
   *
   * @param parentNodes the node of each entry of the order below
   * @param jointProbs the log10 joint probability of each entry, which sets the insertion order
   * @return the slot of each entry, which is its node for the next order
   */
  static int[] write(
      NgramTrie table, int n, int[] parentNodes, float[] jointProbs, ModelFile file) {
    Level level = table.level(n);
    int wordWidth = Bytes.widthOf(table.vocabulary().size());
    long[] keys = new long[level.size()];
    table.forEach(
        n,
        (ngram, parent, i) -> keys[i] = ((long) parentNodes[parent] << wordWidth) | level.word(i));
    long homes = Math.toIntExact(level.size() + level.size() / 2L + 1);
    BitSet taken = new BitSet((int) homes);
    int[] nodes = new int[keys.length];
    for (int i : Sorting.descending(jointProbs)) {
      checkArgument(keys[i] < EMPTY, "the model is too large for the format exact");
      nodes[i] = taken.nextClearBit(home(keys[i], homes));
      taken.set(nodes[i]);
    }
    int slotBytes = slotBytes(level.isTop());
    Bytes slots = Bytes.allocate(HEADER_BYTES + (Math.max(homes, taken.length()) + 1) * slotBytes);
    slots.putLong(0, homes);
    slots.putLong(8, wordWidth);
    for (int slot = 0; HEADER_BYTES + (long) slot * slotBytes < slots.length(); slot++) {
      slots.putLong(
          HEADER_BYTES + (long) slot * slotBytes, taken.get(slot) ? 0 : EMPTY << FILTER_BITS);
    }
    for (int i = 0; i < keys.length; i++) {
      long at = HEADER_BYTES + (long) nodes[i] * slotBytes;
      slots.putBits(8 * at + FILTER_BITS, Long.SIZE - FILTER_BITS, keys[i]);
      slots.putInt(at + 8, (int) FloatPair.of(level, i));
      if (!level.isTop()) {
        slots.putFloat(at + 12, level.backoff(i));
      }
      long home = home(keys[i], homes);
      if (home != nodes[i]) {
        slots.putBits(8 * (HEADER_BYTES + home * slotBytes) + level.word(i) % FILTER_BITS, 1, 1);
      }
    }
    file.addSection(n, SLOTS, slots);
    return nodes;
  }

  long key(long context, int word) {
    return (context << wordWidth) | word;
  }

  int home(long key) {
    return home(key, homes);
  }

  /** Returns the key in a slot's <em>head</em>, which is its first 8 bytes. */
  static long keyIn(long head) {
    return head >>> FILTER_BITS;
  }

  /** Returns 1 if a home slot with this head may have displaced this key, and otherwise 0. */
  int overflowBit(long head, long key) {
    return (int) (head >>> (key & filterMask)) & 1;
  }

  long offset(int slot) {
    return HEADER_BYTES + (long) slot * slotBytes;
  }

  /**
   * Returns the slot of an n-gram, or -1 if it is absent. The context may be {@link #NO_NODE},
   * which makes a negative key that matches no slot.
   *
   * @param size the bytes in a slot, as a parameter so that a caller can pass a constant for the
   *     JIT compiler to fold
   */
  int slotOf(long context, int word, int size) {
    long key = key(context, word);
    int home = home(key);
    long head = slots.getLong(HEADER_BYTES + (long) home * size);
    if (keyIn(head) == key) {
      return home;
    }
    return overflowBit(head, key) == 0 ? -1 : probe(key, home);
  }

  /** Returns a slot's {@link FloatPair}. At the highest order, only its low half is valid. */
  long values(int slot, int size) {
    return slots.getLong(HEADER_BYTES + (long) slot * size + 8);
  }

  @Override
  public float find(long context, int word, float estimate, LookupResult result) {
    int slot = slotOf(context, word, slotBytes);
    if (slot < 0) {
      return Float.NaN;
    }
    long values = values(slot, slotBytes);
    if (!top) {
      result.set(FloatPair.node(values, slot), FloatPair.backoff(values));
    }
    return FloatPair.prob(values);
  }

  /** Scans the slots after a key's home slot. Returns the one that holds the key, or -1. */
  int probe(long key, int home) {
    int slot = home;
    long stored;
    do {
      stored = keyIn(slots.getLong(offset(++slot)));
    } while (stored != key && stored != EMPTY);
    return stored == key ? slot : -1;
  }

  @Override
  public void findAll(LookupBatch lookups) {
    BATCH.get().findAll(lookups, this);
  }

  /** Builds a sorted copy of the keys, which takes 8 bytes per n-gram. */
  @Override
  public Successors successors() {
    int count = (int) ((slots.length() - HEADER_BYTES) / slotBytes);
    long[] keys =
        IntStream.range(0, count)
            .mapToLong(slot -> keyIn(slots.getLong(offset(slot))))
            .filter(key -> key != EMPTY)
            .toArray();
    SortedKeys sorted = new SortedKeys(keys);
    return (context, length, words) ->
        sorted.list(context.node(length) << wordWidth, 1L << wordWidth, words);
  }
}
