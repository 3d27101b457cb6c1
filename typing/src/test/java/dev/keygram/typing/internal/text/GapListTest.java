package dev.keygram.typing.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class GapListTest {
  @Property(tries = 100, seed = "1")
  void editsGiveWhatTheyDoInAnArrayList(@ForAll long seed) {
    Random random = new Random(seed);
    GapList<Integer> list = new GapList<>();
    List<Integer> expected = new ArrayList<>();
    for (int i = 0; i < 100; i++) {
      int most = random.nextInt(10) == 0 ? 200 : 4;
      int start = random.nextInt(expected.size() + 1);
      int end = Math.min(expected.size(), start + random.nextInt(2 * most));
      List<Integer> added = random.ints(random.nextInt(most)).boxed().toList();
      list.replace(start, end, added);
      Splices.replace(expected, start, end, added);
      assertThat(list).isEqualTo(expected);
    }
  }
}
