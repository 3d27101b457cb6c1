package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds the speller and the decoder to their quality on real models and data. */
class QualityGateTest {
  private static TextScorer scorer(String model, String format) {
    return TextScorer.of(new ModelCompiler(format).compile(SharedData.table(model)));
  }

  /**
   * Returns a half of the injected errors, and then of the real ones. The built-in weights come
   * from the odd half.
   */
  private static List<TestSet> spelling(TestSet.Half half) throws IOException {
    return TestSet.half(
        List.of(
            TestSet.readSpelling(InputSource.of(SharedData.path("spelling/injected.tsv"))),
            TestSet.readSpelling(InputSource.of(SharedData.path("spelling/typos.tsv")))),
        half);
  }

  private static void assertFewFalseFlags(SpellingScore score) {
    double realWord = score.realWord().atThreshold().falseFlagsPerThousand();
    assertThat(realWord).isLessThanOrEqualTo(1);
    assertThat(realWord + score.nonWord().atThreshold().falseFlagsPerThousand())
        .isLessThanOrEqualTo(5);
  }

  @Test
  void theSpellerKeepsItsRecallAndItsPrecisionOnHeldOutSentences() throws IOException {
    List<TestSet> heldOut = spelling(TestSet.Half.EVEN);
    Evaluator whole = new Evaluator(scorer("en-us", "exact"));
    SpellingScore injected = whole.spelling(heldOut.get(0));
    SpellingScore typos = whole.spelling(heldOut.get(1));

    assertThat(injected.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(0.38);
    assertThat(typos.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(0.45);
    assertThat(typos.nonWord().curve().get(0).fixed()).isGreaterThanOrEqualTo(0.8);
    assertFewFalseFlags(injected);
    assertFewFalseFlags(typos);
    for (String format : List.of("succinct", "hashtbo")) {
      assertThat(
              new Evaluator(scorer("en-us", format))
                  .spelling(heldOut.get(1))
                  .realWord()
                  .recallAtPrecision())
          .as(format)
          .isGreaterThanOrEqualTo(typos.realWord().recallAtPrecision() - 0.03);
    }
  }

  @Test
  void convertsPinyinAsWellAsLibime() throws IOException {
    TextScorer scorer =
        scorer("zh-cn", "exact").withLexicon(SharedData.path("pinyin/lexicon.txt.xz"), null);
    TestSet phrases = TestSet.readConversion(InputSource.of(SharedData.path("pinyin/phrases.tsv")));

    assertThat(new Evaluator(scorer).conversion(phrases).exact()).isGreaterThanOrEqualTo(0.373);
  }
}
