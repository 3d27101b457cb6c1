package dev.keygram.formats.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.RandomModels;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SortedKeysTest {
  @Test
  void listsWhatAScanFinds() {
    for (int seed = 0; seed < 50; seed++) {
      Random random = RandomModels.generator(seed);
      long limit = 1L << random.nextInt(56);
      long[] keys = random.longs(random.nextInt(400), 0, limit).distinct().toArray();
      SortedKeys sorted = new SortedKeys(keys);
      for (int i = 0; i < 50; i++) {
        long span = 1L << random.nextInt(31);
        long near =
            keys.length > 0 && i % 2 == 0
                ? keys[random.nextInt(keys.length)]
                : random.nextLong(2 * limit);
        long first = near - near % span;
        IntArrayList listed = new IntArrayList();

        sorted.list(first, span, listed);

        assertThat(listed.toIntArray())
            .containsExactly(
                Arrays.stream(keys)
                    .filter(key -> key >= first && key < first + span)
                    .sorted()
                    .mapToInt(key -> (int) (key - first))
                    .toArray());
      }
    }
  }
}
