package dev.keygram.formats.internal.exact;

import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.bits.Hashing;
import dev.keygram.formats.internal.bits.Sorting;
import dev.keygram.formats.internal.engine.Listable;
import dev.keygram.formats.internal.engine.Lookups;
import dev.keygram.formats.internal.engine.Match;
import dev.keygram.formats.internal.engine.OrderIndex;
import dev.keygram.formats.internal.table.Level;

/** One order of {@link ExactFormat}. */
final class ExactIndex extends OrderIndex implements Listable {
  private static final long EMPTY = Long.MAX_VALUE;
  private static final int HEADER_BYTES = 16;

  private final Bytes slots;
  private final long homes;
  private final boolean top;
  private final int slotBytes;

  ExactIndex(Bytes slots, boolean top) {
    this.slots = slots;
    this.top = top;
    homes = slots.getLong(0);
    slotBytes = slotBytes(top);
  }

  private static int slotBytes(boolean top) {
    return top ? 12 : 16;
  }

  private static long hash(long context, int word) {
    return Hashing.mix((context << 32) | word);
  }

  private static long home(long hash, long homes) {
    return Hashing.reduce(hash ^ Long.MIN_VALUE, homes);
  }

  /**
   * Lays out a level whose parents have these nodes, and notes each entry's own in {@code nodes}.
   */
  static Bytes encode(Level parents, int[] parentNodes, Level level, int[] nodes) {
    long[] hashes = new long[level.size()];
    for (int parent = 0; parent < parents.size(); parent++) {
      for (int i = parents.childStart(parent); i < parents.childStart(parent + 1); i++) {
        hashes[i] = hash(parentNodes[parent], level.word(i));
      }
    }
    int[] sorted = Sorting.sortWithIndexes(hashes);
    long homes = level.size() + level.size() / 2L + 1;
    long slot = -1;
    for (int i = 0; i < sorted.length; i++) {
      slot = Math.max(slot + 1, home(hashes[i], homes));
      nodes[sorted[i]] = Math.toIntExact(slot);
    }
    int slotBytes = slotBytes(level.isTop());
    Bytes slots = Bytes.allocate(HEADER_BYTES + (Math.max(homes, slot + 1) + 1) * slotBytes);
    slots.putLong(0, homes);
    for (long at = HEADER_BYTES; at < slots.length(); at += slotBytes) {
      slots.putLong(at, EMPTY);
    }
    for (int i = 0; i < sorted.length; i++) {
      int entry = sorted[i];
      long at = HEADER_BYTES + (long) nodes[entry] * slotBytes;
      int magnitude = Float.floatToIntBits(level.prob(entry)) & Integer.MAX_VALUE;
      slots.putLong(at, hashes[i]);
      slots.putInt(at + 8, level.hasChildren(entry) ? magnitude | Integer.MIN_VALUE : magnitude);
      if (!level.isTop()) {
        slots.putFloat(at + 12, level.backoff(entry));
      }
    }
    return slots;
  }

  @Override
  public float find(long context, int word, float estimate, Match match) {
    long hash = hash(context, word);
    return probe(hash, home(hash, homes), match);
  }

  private float probe(long hash, long home, Match match) {
    long slot = home;
    long at = HEADER_BYTES + slot * slotBytes;
    long stored;
    while ((stored = slots.getLong(at)) < hash) {
      at += slotBytes;
      slot++;
    }
    if (stored != hash) {
      return Float.NaN;
    }
    int bits = slots.getInt(at + 8);
    if (!top) {
      match.set(slot | ~(bits >> 31), slots.getFloat(at + 12));
    }
    return 0 - Float.intBitsToFloat(bits & Integer.MAX_VALUE);
  }

  @Override
  public void findAll(Lookups lookups) {
    long[] hashes = lookups.scratch();
    int[] starts = lookups.intScratch();
    int count = lookups.count();
    for (int i = 0; i < count; i++) {
      hashes[i] = hash(lookups.context(i), lookups.word(i));
      starts[i] = (int) home(hashes[i], homes);
    }
    long read = 0;
    for (int i = 0; i < count; i++) {
      read += slots.getLong(HEADER_BYTES + (long) starts[i] * slotBytes);
    }
    lookups.consume(read);
    for (int i = 0; i < count; i++) {
      lookups.answer(i, probe(hashes[i], starts[i], lookups));
    }
  }

  @Override
  public void forEachKey(long[] contexts, KeyVisitor visitor) {
    for (long at = HEADER_BYTES; at < slots.length(); at += slotBytes) {
      if (slots.getLong(at) != EMPTY) {
        long key = Hashing.unmix(slots.getLong(at));
        visitor.visit(key >>> 32, (int) key);
      }
    }
  }
}
