package dev.keygram.formats.internal.bloom;

import dev.keygram.formats.internal.backoff.EntrySymbols;
import dev.keygram.formats.internal.backoff.LookupBatch;
import dev.keygram.formats.internal.backoff.LookupResult;
import dev.keygram.formats.internal.backoff.NgramHashes;
import dev.keygram.formats.internal.backoff.OrderIndex;
import java.util.function.IntBinaryOperator;

/** Looks up the n-grams of one order in a {@link BloomFormat} file. */
final class BloomIndex extends OrderIndex {
  private final SymbolMap map;
  private final EntrySymbols symbols;
  private final IntBinaryOperator tie;

  BloomIndex(SymbolMap map, EntrySymbols symbols) {
    this.map = map;
    this.symbols = symbols;
    tie = symbols::merge;
  }

  @Override
  public float find(long context, int word, float estimate, LookupResult result) {
    long hash = NgramHashes.of(context, word);
    return symbols.decode(hash, map.get(hash, tie), result);
  }

  @Override
  public void findAll(LookupBatch lookups) {
    long[] hashes = lookups.scratch();

    for (int i = 0; i < lookups.count(); i++) {
      hashes[i] = NgramHashes.of(lookups.context(i), lookups.word(i));
    }
    map.prefetch(hashes, lookups);
    for (int i = 0; i < lookups.count(); i++) {
      lookups.answer(i, symbols.decode(hashes[i], map.get(hashes[i], tie), lookups));
    }
  }
}
