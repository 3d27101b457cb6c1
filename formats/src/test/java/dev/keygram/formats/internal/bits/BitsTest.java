package dev.keygram.formats.internal.bits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BitsTest {
  @Property(tries = 100, seed = "1")
  void fieldsReadBack(@ForAll long seed) {
    Random random = new Random(seed);
    int[] widths = random.ints(200, 0, Bytes.MAX_FIELD_BITS + 1).toArray();
    long[] values =
        Arrays.stream(widths).mapToLong(width -> random.nextLong() & ((1L << width) - 1)).toArray();
    Bytes bytes = Bytes.allocateBits(Arrays.stream(widths).sum());
    for (int i = 0, bit = 0; i < widths.length; bit += widths[i++]) {
      bytes.putBits(bit, widths[i], values[i]);
    }
    for (int i = 0, bit = 0; i < widths.length; bit += widths[i++]) {
      assertThat(bytes.getBits(bit, widths[i])).isEqualTo(values[i]);
    }
  }

  @Property(tries = 100, seed = "2")
  void offsetsReadBack(@ForAll long seed) {
    Random random = new Random(seed);
    long[] values =
        random.longs(1 + random.nextInt(300), 0, 1L << (1 + random.nextInt(45))).sorted().toArray();
    Offsets offsets = new Offsets(Offsets.encode(values));
    assertThat(LongStream.range(0, values.length).map(offsets::get).toArray()).isEqualTo(values);
  }

  @Property(tries = 100, seed = "3")
  void sortingIsStable(@ForAll long seed) {
    Random random = new Random(seed);
    int shift = random.nextInt(64);
    long[] original = random.longs(random.nextInt(500)).map(key -> key >> shift).toArray();
    long[] keys = original.clone();
    int[] expected =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingLong(i -> original[i]))
            .mapToInt(i -> i)
            .toArray();
    assertThat(Sorting.sortWithIndexes(keys)).isEqualTo(expected);
    assertThat(keys).isSorted();
  }

  @Property(tries = 100, seed = "5")
  void huffmanCodesAreAsShortAsMergingTheRarestGives(@ForAll long seed) {
    Random random = new Random(seed);
    long[] counts = random.longs(1 + random.nextInt(300), 1, 1000).toArray();
    PriorityQueue<Long> trees = new PriorityQueue<>(Longs.asList(counts));
    long optimum = 0;
    while (trees.size() > 1) {
      long merged = trees.remove() + trees.remove();
      optimum += merged;
      trees.add(merged);
    }
    Huffman code = Huffman.fit(counts);
    assertThat(
            IntStream.range(0, counts.length)
                .mapToLong(symbol -> counts[symbol] * code.length(symbol))
                .sum())
        .isEqualTo(optimum);
    assertDecodes(code, counts.length, random);
  }

  @Test
  void huffmanCodesStayShortWhenCountsAreExtreme() {
    Huffman code = Huffman.fit(LongStream.range(0, 50).map(i -> 1L << i).toArray());
    assertThat(code.length(0)).isBetween(12, Huffman.MAX_LENGTH);
    assertDecodes(code, 50, new Random(1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"02", "0203", "020202", "0102", "0101", "030303"})
  void huffmanCodesWithAGapOrAnOverlapAreRefused(String lengthsPlusOne) {
    byte[] stored = HexFormat.of().parseHex(lengthsPlusOne);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Huffman(Bytes.copyOf(stored, stored.length)))
        .withMessageContaining("a gap or an overlap");
  }

  private static void assertDecodes(Huffman written, int symbols, Random random) {
    Huffman code = new Huffman(written.toBytes());
    for (int symbol = 0; symbol < symbols; symbol++) {
      int decoded =
          code.decode((random.nextLong() << written.length(symbol)) | written.code(symbol));
      assertThat(Huffman.symbolOf(decoded)).isEqualTo(symbol);
      assertThat(Huffman.lengthOf(decoded)).isEqualTo(written.length(symbol));
    }
  }

  @Property(tries = 100, seed = "6")
  void golombMapEqualsAPlainMapOfKeys(@ForAll long seed) {
    Random random = new Random(seed);
    long[] hashes = random.longs(random.nextInt(400)).toArray();
    GolombMap.KeySpace space =
        GolombMap.KeySpace.of(
            hashes.length, 0.5 * Math.pow(2 * GolombMap.MIN_RATE, random.nextDouble()));
    Map<Long, Integer> plain = new TreeMap<>();
    Arrays.stream(hashes).forEach(hash -> plain.put(space.key(hash), random.nextInt(20)));
    GolombMap map =
        new GolombMap(
            GolombMap.encode(
                space, Longs.toArray(plain.keySet()), Ints.toArray(plain.values()), plain.size()));
    LongStream.concat(Arrays.stream(hashes), random.longs(400))
        .forEach(
            hash ->
                assertThat(map.get(hash))
                    .isEqualTo(plain.getOrDefault(space.key(hash), GolombMap.ABSENT)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1 / 3000.0, 1 / 20_000.0, 1e-6})
  void golombKeysTakeLittleMoreThanTheirEntropy(double rate) {
    GolombMap.KeySpace space = GolombMap.KeySpace.of(50_000, rate);
    long[] keys = new Random(1).longs(50_000).map(space::key).sorted().distinct().toArray();
    long bits =
        8 * GolombMap.encode(space, keys, new int[keys.length], keys.length).stream().length();
    assertThat((double) bits / keys.length)
        .isCloseTo(1.44 - Math.log(rate) / Math.log(2), within(0.2));
  }
}
