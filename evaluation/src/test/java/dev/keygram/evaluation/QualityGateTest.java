package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Suppliers;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Layout;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the speller and the keyboard to their quality on real models and data. */
class QualityGateTest {
  private static final Supplier<TextScorer> STARTER =
      Suppliers.memoize(() -> TextScorer.of(TestModels.starter()));

  private static @Nullable List<TestSet> heldOut;

  private static Evaluator enUs(String format) {
    return new Evaluator(
        TextScorer.of(new ModelCompiler(format).compile(SharedData.table("en-us"))));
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
    Evaluator starter = new Evaluator(STARTER.get());
    SpellingScore injected = starter.spelling(heldOut().get(0));
    SpellingScore typos = starter.spelling(heldOut().get(1));
    assertThat(injected.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(0.5);
    assertThat(typos.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(0.5);
    assertThat(typos.nonWord().curve().get(0).fixed()).isGreaterThanOrEqualTo(0.84);
    assertFewFalseFlags(injected);
    assertFewFalseFlags(typos);
  }

  @Test
  void theSameWeightsSuitAModelWithoutAContextNetworkInAnyFormat() throws IOException {
    Evaluator succinct = enUs("succinct");
    SpellingScore injected = succinct.spelling(heldOut().get(0));
    assertThat(injected.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(0.4);
    assertFewFalseFlags(injected);

    double exactRecall = enUs("exact").spelling(heldOut().get(1)).realWord().recallAtPrecision();
    for (Evaluator compressed : List.of(succinct, enUs("hashtbo"))) {
      SpellingScore typos = compressed.spelling(heldOut().get(1));
      assertThat(typos.realWord().recallAtPrecision())
          .isGreaterThanOrEqualTo(Math.max(0.45, exactRecall - 0.03));
      assertThat(typos.nonWord().curve().get(0).fixed()).isGreaterThanOrEqualTo(0.8);
      assertFewFalseFlags(typos);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theKeyboardReachesItsTargetsOnHeldOutSentences(boolean touches) throws IOException {
    Layout layout = Layout.read(InputSource.of(SharedData.path("keyboard/qwerty.tsv")));

    KeyboardScore score =
        new Evaluator(STARTER.get())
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
