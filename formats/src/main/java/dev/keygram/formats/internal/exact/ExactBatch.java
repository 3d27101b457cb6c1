package dev.keygram.formats.internal.exact;

import dev.keygram.formats.internal.backoff.FloatPair;
import dev.keygram.formats.internal.backoff.LookupBatch;

/**
 * Answers a batch of lookups in one order, a stage at a time, so that their cache misses overlap.
 * It is not thread-safe.
 */
final class ExactBatch {
  /** How far past its home slot a scan is prefetched. Few scans go further. */
  private static final int SCAN_BYTES = 56;

  // By lookup: its key, and its home slot, or later the slot that holds the key.
  private final long[] keys = new long[LookupBatch.CAPACITY];
  private final int[] slots = new int[LookupBatch.CAPACITY];

  // The lookups that have found their slot, and those that must scan on from their home slot.
  private final int[] found = new int[LookupBatch.CAPACITY];
  private final int[] displaced = new int[LookupBatch.CAPACITY];
  private int foundCount;
  private int displacedCount;

  void findAll(LookupBatch lookups, ExactIndex index) {
    prefetchHomes(lookups, index);
    readHomes(lookups, index);
    scan(lookups, index);
    for (int k = 0; k < foundCount; k++) {
      int i = found[k];
      long values = index.values(slots[i], index.slotBytes);
      lookups.setProb(i, FloatPair.prob(values));
      if (!index.top) {
        lookups.setNode(i, FloatPair.node(values, slots[i]), FloatPair.backoff(values));
      }
    }
  }

  private void prefetchHomes(LookupBatch lookups, ExactIndex index) {
    long[] offsets = lookups.offsets();
    for (int i = 0; i < lookups.count(); i++) {
      long key = index.key(lookups.context(i), lookups.word(i));
      int home = index.home(key);
      keys[i] = key;
      slots[i] = home;
      offsets[i] = index.offset(home);
    }
    lookups.prefetch(index.slots, lookups.count(), index.top ? ExactIndex.SLOT_BYTES : 1);
  }

  /** Sorts the lookups into found, displaced and absent, without a branch. */
  private void readHomes(LookupBatch lookups, ExactIndex index) {
    long[] offsets = lookups.offsets();
    int atHome = 0;
    int elsewhere = 0;
    for (int i = 0; i < lookups.count(); i++) {
      long key = keys[i];
      long head = index.slots.getLong(offsets[i]);
      int miss = (int) (-(ExactIndex.keyIn(head) ^ key) >>> 63);
      found[atHome] = i;
      atHome += 1 - miss;
      displaced[elsewhere] = i;
      elsewhere += miss & index.overflowBit(head, key);
    }
    foundCount = atHome;
    displacedCount = elsewhere;
  }

  private void scan(LookupBatch lookups, ExactIndex index) {
    long[] offsets = lookups.offsets();
    for (int k = 0; k < displacedCount; k++) {
      offsets[k] = Math.min(offsets[displaced[k]] + SCAN_BYTES, index.slots.length());
    }
    lookups.prefetch(index.slots, displacedCount, 1);
    for (int k = 0; k < displacedCount; k++) {
      int i = displaced[k];
      slots[i] = index.probe(keys[i], slots[i]);
      if (slots[i] >= 0) {
        found[foundCount++] = i;
      }
    }
  }
}
