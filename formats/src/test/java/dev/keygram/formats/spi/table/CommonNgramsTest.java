package dev.keygram.formats.spi.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class CommonNgramsTest {
  @Test
  void aSmallCopyHasEveryWordAndOnlyCommonNgramsAndSumsToOne() throws IOException {
    ReferenceModel whole = RandomModels.normalized(RandomModels.generator(3), 4, 12);
    LanguageModel model = TestModels.compile(whole.toArpa(), "exact");

    ReferenceModel copy =
        ReferenceModel.parse(TestModels.arpa(BulkCompiler.commonNgramsOf(model, 0.003)));

    // No word of this model is so much likelier after a context that it is not looked up.
    assertThat(copy.ngrams().keySet())
        .containsExactlyInAnyOrderElementsOf(
            whole.ngrams().keySet().stream()
                .filter(ngram -> ngram.size() == 1 || share(whole, ngram) >= 0.003)
                .toList())
        .hasSizeBetween(30, whole.ngrams().size() / 2);
    for (List<String> ngram : copy.ngrams().keySet()) {
      assertThat(copy.log10Prob(ngram)).isCloseTo(whole.log10Prob(ngram), within(1e-5));
      assertThat(copy.total(ngram)).isCloseTo(1, within(1e-5));
    }
  }

  private static double share(ReferenceModel model, List<String> ngram) {
    double log10 = model.log10Prob(List.of(ngram.get(0).equals("<s>") ? "</s>" : ngram.get(0)));
    for (int n = 2; n <= ngram.size(); n++) {
      log10 += model.log10Prob(ngram.subList(0, n));
    }
    return Math.pow(10, log10);
  }
}
