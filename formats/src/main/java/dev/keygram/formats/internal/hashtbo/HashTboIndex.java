package dev.keygram.formats.internal.hashtbo;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.engine.Lookups;
import dev.keygram.formats.internal.engine.Match;
import dev.keygram.formats.internal.engine.NgramHashes;
import dev.keygram.formats.internal.engine.OrderIndex;
import dev.keygram.formats.internal.quantize.ValueCodes;

/** One order of {@link HashTboFormat}. */
final class HashTboIndex extends OrderIndex {
  private final GolombMap map;
  private final ValueCodes codes;

  HashTboIndex(GolombMap map, ValueCodes codes) {
    this.map = map;
    this.codes = codes;
  }

  @Override
  public float find(long context, int word, float estimate, Match match) {
    long hash = NgramHashes.of(context, word);
    int symbol = map.get(hash);
    if (symbol == GolombMap.ABSENT) {
      return Float.NaN;
    }
    match.set(NgramHashes.nodeOf(hash) | ((symbol & 1) - 1), codes.backoff(symbol >>> 1));
    return codes.prob(symbol >>> 1, word, estimate);
  }

  @Override
  public void findAll(Lookups lookups) {
    long read = 0;
    for (int i = 0; i < lookups.count(); i++) {
      read += map.touch(NgramHashes.of(lookups.context(i), lookups.word(i)));
    }
    lookups.consume(read);
    for (int i = 0; i < lookups.count(); i++) {
      lookups.answer(i, find(lookups.context(i), lookups.word(i), lookups.estimate(i), lookups));
    }
  }
}
