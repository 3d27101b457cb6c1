package dev.keygram.formats.internal.bloomier;

import dev.keygram.formats.internal.backoff.EntrySymbols;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.backoff.NgramHashes;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.bits.FuseMap;

/** Looks up the n-grams of one order in a {@link BloomierFormat} file. */
final class BloomierIndex extends OrderIndex {
  private final FuseMap map;

  /** A value from the map is a symbol if it is less than this, and otherwise means absent. */
  private final long foundBelow;

  private final EntrySymbols symbols;

  BloomierIndex(FuseMap map, double rate, EntrySymbols symbols) {
    this.map = map;
    this.symbols = symbols;
    foundBelow = Math.round(Math.scalb(rate, map.width()));
  }

  @Override
  public float find(long context, int word, float estimate, LookupResult result) {
    long hash = NgramHashes.of(context, word);
    long value = map.get(hash);
    return value < foundBelow ? symbols.decode(hash, (int) value, result) : Float.NaN;
  }

  @Override
  public void findAll(LookupBatch lookups) {
    long[] hashes = lookups.scratch();
    int[] found = lookups.intScratch();
    int count = lookups.count();
    for (int i = 0; i < count; i++) {
      hashes[i] = NgramHashes.of(lookups.context(i), lookups.word(i));
    }
    for (int i = 0; i < count; i++) {
      long value = map.get(hashes[i]);
      // Yields -1 if the value is not below the limit, without a branch.
      found[i] = (int) (value | ((foundBelow - 1 - value) >> 63));
    }
    for (int i = 0; i < count; i++) {
      lookups.answer(i, symbols.decode(hashes[i], found[i], lookups));
    }
  }
}
