package dev.keygram.formats.internal.hashtbo;

import dev.keygram.formats.internal.backoff.EntrySymbols;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.backoff.NgramHashes;
import dev.keygram.formats.internal.backoff.OrderIndex;
import dev.keygram.formats.internal.bits.BlockedBloomFilter;
import dev.keygram.formats.internal.bits.GolombMap;
import org.jspecify.annotations.Nullable;

/** Looks up the n-grams of one order in a {@link HashTboFormat} file. */
final class HashTboIndex extends OrderIndex {
  private final GolombMap map;
  private final @Nullable BlockedBloomFilter filter;
  private final EntrySymbols symbols;

  HashTboIndex(GolombMap map, @Nullable BlockedBloomFilter filter, EntrySymbols symbols) {
    this.map = map;
    this.filter = filter;
    this.symbols = symbols;
  }

  @Override
  public float find(long context, int word, float estimate, LookupResult result) {
    long hash = NgramHashes.of(context, word);
    return filter == null || filter.mightContain(hash)
        ? symbols.decode(hash, map.get(hash), result)
        : Float.NaN;
  }

  @Override
  public void findAll(LookupBatch lookups) {
    long read = 0;
    for (int i = 0; i < lookups.count(); i++) {
      long hash = NgramHashes.of(lookups.context(i), lookups.word(i));
      read += filter == null || filter.mightContain(hash) ? map.prefetch(hash) : 0;
    }
    lookups.consume(read);
    for (int i = 0; i < lookups.count(); i++) {
      lookups.answer(i, find(lookups.context(i), lookups.word(i), 0, lookups));
    }
  }
}
