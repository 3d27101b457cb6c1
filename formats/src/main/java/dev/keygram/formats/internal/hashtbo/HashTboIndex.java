package dev.keygram.formats.internal.hashtbo;

import dev.keygram.formats.internal.bits.GolombMap;
import dev.keygram.formats.internal.bits.WordBloom;
import dev.keygram.formats.internal.engine.Lookups;
import dev.keygram.formats.internal.engine.Match;
import dev.keygram.formats.internal.engine.NgramHashes;
import dev.keygram.formats.internal.engine.OrderIndex;
import dev.keygram.formats.internal.engine.Symbols;
import org.jspecify.annotations.Nullable;

/** One order of {@link HashTboFormat}. */
final class HashTboIndex extends OrderIndex {
  private final GolombMap map;
  private final @Nullable WordBloom filter;
  private final Symbols symbols;

  HashTboIndex(GolombMap map, @Nullable WordBloom filter, Symbols symbols) {
    this.map = map;
    this.filter = filter;
    this.symbols = symbols;
  }

  @Override
  public float find(long context, int word, float estimate, Match match) {
    long hash = NgramHashes.of(context, word);
    return filter == null || filter.mightContain(hash)
        ? symbols.answer(hash, map.get(hash), match)
        : Float.NaN;
  }

  @Override
  public void findAll(Lookups lookups) {
    long read = 0;
    for (int i = 0; i < lookups.count(); i++) {
      long hash = NgramHashes.of(lookups.context(i), lookups.word(i));
      read += filter == null || filter.mightContain(hash) ? map.touch(hash) : 0;
    }
    lookups.consume(read);
    for (int i = 0; i < lookups.count(); i++) {
      lookups.answer(i, find(lookups.context(i), lookups.word(i), 0, lookups));
    }
  }
}
