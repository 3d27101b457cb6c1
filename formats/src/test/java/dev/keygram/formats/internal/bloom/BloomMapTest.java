package dev.keygram.formats.internal.bloom;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BloomMapTest {
  private static final double RATE = 0.002;

  /**
   * The counts give trees of no leaf, one vertex, two levels and three, at and beside their limits.
   */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 64, 65, 127, 128, 4096, 4097, 9000})
  void acceptsEachStoredSymbolAndFewAbsentHashes(int symbolCount) {
    Random random = new Random(symbolCount);
    // Every symbol occurs, and the low ones far more often.
    int[] symbols =
        IntStream.range(0, symbolCount == 0 ? 0 : 20_000)
            .map(i -> i < symbolCount ? i : (int) (symbolCount * Math.pow(random.nextDouble(), 4)))
            .toArray();
    long[] hashes = random.longs(symbols.length).toArray();
    BloomMap map = new BloomMap(BloomMap.encode(hashes, symbols, RATE));
    IntPredicate missed =
        i ->
            map.get(hashes[i], (first, second) -> second == symbols[i] ? second : first)
                != symbols[i];
    assertThat(IntStream.range(0, hashes.length).filter(missed)).isEmpty();
    int queries = 200_000;
    long found =
        random.longs(queries).filter(hash -> map.get(hash, Math::min) != SymbolMap.ABSENT).count();
    assertThat((double) found).isLessThan(queries * RATE + 4 * Math.sqrt(queries * RATE));
  }
}
