package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Layout;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the speller and the keyboard to their quality on real models and data. */
class QualityGateTest {
  private static @Nullable List<TestSet> heldOut;

  private static TextScorer scorer(String model, String format) {
    return TextScorer.of(new ModelCompiler(format).compile(SharedData.table(model)));
  }

  /**
   * Returns the even half of the injected errors, of the real ones and of the keyboard cases, less
   * the sentences that the starter model was trained on. The built-in costs and weights come from
   * the odd half.
   */
  private static synchronized List<TestSet> heldOut() throws IOException {
    if (heldOut == null) {
      List<TestSet> sets =
          TestSet.half(
              List.of(
                  TestSet.readSpelling(InputSource.of(SharedData.path("spelling/injected.tsv"))),
                  TestSet.readSpelling(InputSource.of(SharedData.path("spelling/typos.tsv"))),
                  TestSet.readKeyboard(InputSource.of(SharedData.path("keyboard/cases.tsv")))),
              TestSet.Half.EVEN);
      for (String text : List.of("chat", "everyday", "prose", "requests", "spoken")) {
        sets = TestSet.without(sets, InputSource.of(SharedData.path("corpus/" + text + ".txt.xz")));
      }
      heldOut = sets;
    }
    return heldOut;
  }

  private static void assertFewFalseFlags(SpellingScore score) {
    double realWord = score.realWord().atThreshold().falseFlagsPerThousand();
    assertThat(realWord).isLessThanOrEqualTo(1);
    assertThat(realWord + score.nonWord().atThreshold().falseFlagsPerThousand())
        .isLessThanOrEqualTo(5);
  }

  @Test
  void theStarterModelFindsMostErrorsInHeldOutSentences() throws IOException {
    Evaluator starter = new Evaluator(TextScorer.of(TestModels.starter()));
    SpellingScore injected = starter.spelling(heldOut().get(0));
    SpellingScore typos = starter.spelling(heldOut().get(1));
    assertThat(injected.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(0.5);
    assertThat(typos.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(0.5);
    assertThat(typos.nonWord().curve().get(0).fixed()).isGreaterThanOrEqualTo(0.84);
    assertFewFalseFlags(injected);
    assertFewFalseFlags(typos);
  }

  @ParameterizedTest
  @ValueSource(strings = {"succinct", "hashtbo"})
  void theSameWeightsSuitAModelWithoutAContextNetwork(String format) throws IOException {
    SpellingScore typos = new Evaluator(scorer("en-us", format)).spelling(heldOut().get(1));
    assertThat(typos.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(0.45);
    assertThat(typos.nonWord().curve().get(0).fixed()).isGreaterThanOrEqualTo(0.8);
    assertFewFalseFlags(typos);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theKeyboardReachesItsTargetsOnHeldOutSentences(boolean touches) throws IOException {
    Layout layout = Layout.read(InputSource.of(SharedData.path("keyboard/qwerty.tsv")));

    KeyboardScore score =
        new Evaluator(TextScorer.of(TestModels.starter()))
            .keyboardOptions(TypingOptions.SENTENCE.withLayout(layout))
            .useTouches(touches)
            .keyboard(heldOut().get(2));

    assertThat(score.autocorrectF()).isGreaterThanOrEqualTo(touches ? 0.934 : 0.926);
    assertThat(score.spoiledPerThousand()).isLessThanOrEqualTo(4);
    assertThat(score.completion()).isGreaterThanOrEqualTo(0.872);
    assertThat(score.mistypedCompletion()).isGreaterThanOrEqualTo(0.698);
    assertThat(score.nextWord()).isGreaterThanOrEqualTo(0.32);
  }
}
