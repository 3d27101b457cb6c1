package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.base.Splitter;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
  void pairsTeachAGroupOfLettersToFlagsAndSuggestionsAlike() throws IOException {
    String pairs =
        Stream.of(
                "nation", "motion", "action", "option", "section", "mention", "portion", "fiction")
            .map(word -> word.replace("tio", "xyq") + "\t" + word + "\n")
            .collect(Collectors.joining());
    TextScorer builtIn = TextScorer.of(TestModels.starter());
    TextScorer fitted =
        builtIn.withLanguage(
            fit(
                new SpellerFitter(TestModels.starter()),
                TestSet.readPairs(InputSource.ofText("pairs", pairs)),
                "fitted"),
            null);
    String text = "We went to the staxyqn";

    assertThat(builtIn.suggest(text, text.length(), List.of(), 3, TypingOptions.SENTENCE).onSpace())
        .isEqualTo("staxyqn");
    assertThat(fitted.suggest(text, text.length(), List.of(), 3, TypingOptions.SENTENCE).onSpace())
        .isEqualTo("station");
    ToDoubleFunction<TextScorer> confidence =
        scorer ->
            scorer
                .scoreText("We went to the staxyon", TypingOptions.SENTENCE.withFlags(0))
                .positions()
                .get(4)
                .correction()
                .confidence();
    assertThat(confidence.applyAsDouble(fitted)).isGreaterThan(confidence.applyAsDouble(builtIn));
  }

  /**
   * Returns a case for each word of each sentence with one of these starts, whose last word gains
   * an s.
   */
  private static TestSet cases(List<String> starts, String touch) throws IOException {
    StringBuilder lines = new StringBuilder();
    for (String start : starts) {
      for (String place : PLACES) {
        String context = "";
        for (String word : Splitter.on(' ').split(start + " " + place)) {
          String typed = place.endsWith(" " + word) ? word + "s" : word;
          lines
              .append(
                  String.join("\t", context, word, typed, "", (touch + " ").repeat(typed.length())))
              .append('\n');
          context += word + " ";
        }
      }
    }
    return TestSet.readKeyboard(InputSource.ofText("cases", lines.toString()));
  }

  @Test
  void keyboardCasesTeachASpaceATypistsHabit() throws IOException {
    TextScorer builtIn = TextScorer.of(TestModels.starter());
    Path file =
        fit(
            new SpellerFitter(TestModels.starter()),
            cases(STARTS.subList(2, STARTS.size()), "900,900"),
            "fitted");
    TestSet heldOut = cases(STARTS.subList(0, 2), "-");

    assertThat(new Evaluator(builtIn).keyboard(heldOut).autocorrectRecall()).isLessThan(0.3);
    KeyboardScore after = new Evaluator(builtIn.withLanguage(file, null)).keyboard(heldOut);
    // A rule needs two words, and five of the eight places share their last letter with another.
    assertThat(after.autocorrectRecall()).isGreaterThanOrEqualTo(5.0 / 8);
    assertThat(after.spoiledPerThousand()).isZero();
    assertThat(warnings)
        .anyMatch(warning -> warning.contains("most touches are far from their keys"));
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
