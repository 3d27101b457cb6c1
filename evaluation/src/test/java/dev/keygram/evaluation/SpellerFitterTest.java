package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SpellerFitterTest {
  private static final List<String> STARTS =
      List.of(
          "We went to",
          "She came back from",
          "They talked about",
          "He looked at",
          "I walked into",
          "You can see");
  private static final List<String> PLACES =
      List.of(
          "the house",
          "the garden",
          "the school",
          "the office",
          "the river",
          "the market",
          "the station",
          "the kitchen");

  private final List<String> warnings = new ArrayList<>();

  @TempDir Path folder;

  /**
   * Returns each sentence with one of these places, once as it was meant and once as it was typed.
   */
  private static TestSet sentences(List<String> places, UnaryOperator<String> typist)
      throws IOException {
    StringBuilder lines = new StringBuilder();
    for (String start : STARTS) {
      for (String place : places) {
        String meant = start + " " + place + " today.";
        lines.append(meant + "\t" + meant + "\n" + typist.apply(meant) + "\t" + meant + "\n");
      }
    }
    return TestSet.readSpelling(InputSource.ofText("typos", lines.toString()));
  }

  private Path fit(SpellerFitter fitter, TestSet set, String name) throws IOException {
    Path file = folder.resolve(name);
    fitter.listener(warnings::add).writeLanguageFile(List.of(set), OutputTarget.of(file));
    return file;
  }

  @Test
  void learnsATypistsHabitThatTheBuiltInWeightsMiss() throws IOException {
    UnaryOperator<String> typist = text -> text.replace(" today", "s today");
    SpellerFitter fitter = new SpellerFitter(TestModels.starter());
    Path file = fit(fitter, sentences(PLACES.subList(0, 5), typist), "fitted");
    TestSet heldOut = sentences(PLACES.subList(5, 8), typist);
    TextScorer builtIn = TextScorer.of(TestModels.starter());

    SpellingScore.Point before = new Evaluator(builtIn).spelling(heldOut).realWord().atThreshold();
    SpellingScore.Point after =
        new Evaluator(builtIn.withLanguage(file, null)).spelling(heldOut).realWord().atThreshold();
    assertThat(before.fixed()).isLessThan(0.2);
    assertThat(after.fixed()).isGreaterThan(0.8);
    assertThat(after.precision()).isGreaterThan(0.8);
    assertThat(fit(fitter, sentences(PLACES.subList(0, 5), typist), "again"))
        .hasSameBinaryContentAs(file);
  }

  @Test
  void keepsTheLanguageAndTheWeightsThatTooFewErrorsBearOn() throws IOException {
    InputSource language =
        InputSource.ofText("language", "keys azertyuiop qsdfghjklm wxcvbn\nweight swap 1.5 2.5\n");
    Path file =
        fit(
            new SpellerFitter(TestModels.starter()).language(language),
            sentences(
                PLACES,
                text ->
                    text.equals("We went to the house today.")
                        ? "We want to the house today."
                        : text.replace("today", "tdoay")),
            "fitted");

    assertThat(file)
        .content()
        .contains("keys azertyuiop qsdfghjklm wxcvbn")
        .containsPattern("weight swap +1.500 ")
        .doesNotContain("2.500");
    assertThat(warnings)
        .satisfiesExactly(
            warning -> assertThat(warning).contains("too few real-word errors to learn from (1)"),
            warning -> assertThat(warning).contains("few non-word errors (47"));
  }

  @Test
  void refusesSentencesWithoutErrorsAndWritesNothing() {
    assertThatThrownBy(
            () ->
                fit(
                    new SpellerFitter(TestModels.starter()),
                    sentences(PLACES, text -> text),
                    "fitted"))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("typos", "nothing to learn");
    assertThat(folder).isEmptyDirectory();
  }
}
