package dev.keygram.formats.internal.bits;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.primitives.Ints;
import com.google.common.primitives.Longs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Checks each compressed sequence against a scan of the plain one. */
class SequencesTest {
  @Property(tries = 200, seed = "1")
  void eliasFanoReadsAndFindsEachValue(@ForAll long seed) {
    Random random = new Random(seed);
    long[] values = new long[1 + random.nextInt(400)];
    int maxShift = 1 + random.nextInt(30);
    // A dense stretch beside a wide gap makes a long run of values with the same high bits.
    int sparseEvery = random.nextBoolean() ? 1 : 40;
    for (int i = 0; i < values.length; i++) {
      values[i] =
          (i == 0 ? 0 : values[i - 1] + 1)
              + random.nextInt(
                  1 << (random.nextInt(sparseEvery) > 0 ? 1 : random.nextInt(maxShift)));
    }
    int width = random.nextInt(17);
    int[] payloads = random.ints(values.length, 0, 1 << width).toArray();
    EliasFano sequence = new EliasFano(EliasFano.encode(values, i -> payloads[i], width));
    for (int i = 0; i < values.length; i++) {
      assertThat(sequence.get(i)).isEqualTo(values[i]);
      for (long value = values[i]; value <= values[i] + 1; value++) {
        int index = Longs.indexOf(values, value);
        int from = random.nextBoolean() ? 0 : random.nextInt(i + 1);
        int to =
            random.nextBoolean() ? values.length : from + 1 + random.nextInt(values.length - from);
        assertThat(sequence.find(value, sequence.blockOf(value, from, to), from, to))
            .isEqualTo(
                index < from || index >= to
                    ? EliasFano.ABSENT
                    : ((long) index << 32) | payloads[index]);
      }
    }
    int from = random.nextInt(values.length);
    int[] some = new int[random.nextInt(values.length - from + 1)];
    sequence.getAll(from, from + some.length, values[from], some);
    assertThat(some)
        .isEqualTo(
            IntStream.range(from, from + some.length)
                .map(i -> (int) (values[i] - values[from]))
                .toArray());
  }

  @Property(tries = 100, seed = "2")
  void rangesLieEndToEnd(@ForAll long seed) {
    Random random = new Random(seed);
    int[] ends = random.ints(random.nextInt(200), 0, 1 << random.nextInt(31)).sorted().toArray();
    Ranges ranges = new Ranges(Ranges.encode(ends));
    for (int i = 0; i < ends.length; i++) {
      assertThat(ranges.get(i)).isEqualTo(((long) ends[i] << 32) | (i == 0 ? 0 : ends[i - 1]));
    }
  }

  @Property(tries = 100, seed = "3")
  void rankedBitsCountTheMembersBefore(@ForAll long seed) {
    Random random = new Random(seed);
    int size = random.nextInt(700);
    double density = random.nextDouble();
    int[] members = IntStream.range(0, size).filter(i -> random.nextDouble() < density).toArray();
    RankedBits bits = new RankedBits(RankedBits.encode(members, size));
    for (int i = 0; i < size; i++) {
      assertThat(bits.bit(i) == 0 ? -1 : bits.rank(i)).isEqualTo(Ints.indexOf(members, i));
    }
  }

  @Property(tries = 100, seed = "4")
  void selectFindsEachSetBit(@ForAll long seed) {
    Random random = new Random(seed);
    long[] words = random.longs(3).map(word -> word >> random.nextInt(64)).toArray();
    int[] set = BitSet.valueOf(words).stream().toArray();
    assertThat(
            IntStream.range(0, set.length)
                .map(k -> Select.in(words[0], words[1], words[2], k))
                .toArray())
        .isEqualTo(set);
  }

  @Property(tries = 100, seed = "5")
  void packedTextUnpacks(@ForAll long seed) {
    Random random = new Random(seed);
    byte[] text = new byte[random.nextInt(600)];
    int symbols = 1 + random.nextInt(256);
    for (int i = 0; i < text.length; i++) {
      text[i] = (byte) (symbols * Math.pow(random.nextDouble(), 4));
    }
    assertThat(PackedText.unpack(PackedText.pack(text))).isEqualTo(text);
  }

  @Property(tries = 100, seed = "6")
  void aFuseMapGivesBackEachValue(@ForAll long seed) {
    Random random = new Random(seed);
    long[] hashes = random.longs(random.nextInt(1 << random.nextInt(12))).toArray();
    int width = 1 + random.nextInt(44);
    long[] values = random.longs(hashes.length, 0, 1L << width).toArray();
    FuseMap map = new FuseMap(FuseMap.encode(hashes, i -> values[i], width));
    assertThat(Arrays.stream(hashes).map(map::get).toArray()).isEqualTo(values);
  }
}
