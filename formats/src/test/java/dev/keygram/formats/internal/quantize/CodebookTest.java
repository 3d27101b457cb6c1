package dev.keygram.formats.internal.quantize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Floats;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class CodebookTest {
  private static float[] gaussian(int count) {
    Random random = new Random(1);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) random.nextGaussian();
    }
    return values;
  }

  private static double[] levels(Codebook codebook) {
    float[] levels = codebook.decodeAll();
    return IntStream.range(0, codebook.size()).mapToDouble(code -> levels[code]).toArray();
  }

  @Test
  void findsTheLevelsThatMaxPublishedForAGaussian() {
    assertThat(levels(Codebook.fit(gaussian(400_000), Codebook.EVENLY, 2)))
        .containsExactly(new double[] {-1.510, -0.4528, 0.4528, 1.510}, within(0.02));
    assertThat(levels(Codebook.fit(gaussian(400_000), Codebook.EVENLY, 3)))
        .containsExactly(
            new double[] {-2.152, -1.344, -0.756, -0.245, 0.245, 0.756, 1.344, 2.152},
            within(0.03));
  }

  @Test
  void sentinelsKeepTheirValuesAndPullNoLevel() {
    float[] values = gaussian(10_000);
    values[0] = -99;
    values[1] = Float.NEGATIVE_INFINITY;
    values[2] = Float.NaN;
    for (int bits = 1; bits <= 8; bits++) {
      float[] rounded =
          Codebook.read(Codebook.fit(values, Codebook.EVENLY, bits).toBytes()).round(values);
      assertThat(Arrays.copyOf(rounded, 3)).isEqualTo(Arrays.copyOf(values, 3));
      assertThat(Floats.min(Arrays.copyOfRange(rounded, 3, rounded.length))).isGreaterThan(-5);
    }
  }

  @Property(tries = 40, seed = "1")
  void roundsToTheNearestLevelAndKeepsZero(@ForAll long seed) {
    Random random = new Random(seed);
    float[] values =
        Floats.toArray(random.doubles(1 + random.nextInt(500), -4, 1).boxed().toList());
    int bits = 1 + random.nextInt(8);
    Codebook codebook = Codebook.fitWithZero(values, Codebook.EVENLY, bits);
    assertThat(codebook.width()).isLessThanOrEqualTo(bits);
    assertThat(codebook.round(0)).isZero();
    for (float value : values) {
      double nearest =
          Arrays.stream(levels(codebook)).map(level -> Math.abs(level - value)).min().orElseThrow();
      assertThat((double) Math.abs(codebook.round(value) - value)).isCloseTo(nearest, within(1e-6));
    }
  }

  @Test
  void aSumOfDifferencesStopsAtZero() {
    assertThat(Differences.decode(1, -0.25f, 0.5f)).isZero();
    assertThat(Differences.decode(1, -0.75f, 0.5f)).isEqualTo(-0.25f);
  }

  @Test
  void aLevelIsTheWeightedMeanOfItsValues() {
    float[] values = {-9, -8, -2, -1};
    assertThat(levels(Codebook.fit(values, i -> i % 2 == 0 ? 3 : 1, 1)))
        .containsExactly(new double[] {-8.75, -1.75}, within(1e-5));
  }
}
