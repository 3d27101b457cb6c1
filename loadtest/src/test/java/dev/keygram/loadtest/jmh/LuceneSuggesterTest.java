package dev.keygram.loadtest.jmh;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.evaluation.spi.measure.Keystroke;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A comparison means nothing unless the peer is set up as it is said to be. */
class LuceneSuggesterTest {
  private static List<String> suggest(int nonFuzzyPrefix, String word) {
    ReferenceModel model = new ReferenceModel(1);
    Map.of("because", -2, "bee", -1, "bed", -4, "best", -3, "zoo", -1)
        .forEach((known, log10Prob) -> model.put(List.of(known), log10Prob, 0));
    return new LuceneSuggester(TestModels.compile(model.toArpa(), "exact"), nonFuzzyPrefix)
        .suggest(new Keystroke(word, word.length(), word, List.of(), ""));
  }

  @Test
  void givesTheThreeLikeliestWords() {
    assertThat(suggest(1, "B")).containsExactly("bee", "because", "best");
  }

  @Test
  void allowsTwoEditsOfWhichASwapIsOne() {
    assertThat(suggest(1, "bceasue")).containsExactly("because");
    assertThat(suggest(1, "bxxxuse")).isEmpty();
  }

  @Test
  void onlyOneSettingMendsTheFirstLetter() {
    assertThat(suggest(1, "vecause")).isEmpty();
    assertThat(suggest(0, "vecause")).containsExactly("because");
  }
}
