package dev.keygram.typing.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.locales.spi.LocaleRules;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class SortedVocabularyTest {
  @Property(tries = 30, seed = "1")
  void sortsAnyWordsAsStringsSort(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel model = new ReferenceModel(1);
    for (int i = 0; i < 300; i++) {
      model.put(
          List.of(
              random
                  .ints(1 + random.nextInt(9), 0, 10)
                  .mapToObj(at -> "aaaZz'`{\u00e9\u4e2d".substring(at, at + 1))
                  .collect(Collectors.joining())),
          -1,
          0);
    }
    SortedVocabulary sorted = new SortedVocabulary(TestModels.table(model.toArpa()).vocabulary());
    assertThat(IntStream.range(0, sorted.size()).mapToObj(sorted::folded))
        .containsExactlyElementsOf(
            model.words().stream().map(LocaleRules.NONE::fold).sorted().toList());
  }
}
