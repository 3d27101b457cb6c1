package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyboardMeasureTest {
  private static final String FACE = "\uD83D\uDE00";

  private static TestSet cases(String... lines) throws IOException {
    return TestSet.readKeyboard(InputSource.ofText("cases", String.join("\n", lines)));
  }

  private static Suggestions answer(int start, String onSpace, String... shown) {
    return new Suggestions(
        start,
        start,
        onSpace,
        Stream.of(shown).map(text -> new Suggestion(text, Suggestion.Kind.COMPLETION, 0)).toList());
  }

  /** Measures a keyboard that has these answers, and otherwise shows and changes nothing. */
  private static KeyboardScore measure(Map<String, Suggestions> answers, TestSet cases) {
    return KeyboardMeasure.measure(
        (text, cursor, touches, count) -> answers.getOrDefault(text, answer(cursor, "")),
        cases.keyboardCases(),
        false);
  }

  @Test
  void autocorrectComparesTheWholeTextWithItsCase() throws IOException {
    KeyboardScore score =
        measure(
            Map.of(
                FACE + " teh",
                answer(2, "the"),
                "fi d",
                answer(0, "find"),
                "thankyou",
                answer(0, "thank you"),
                "londn",
                answer(0, "london"),
                "a part",
                answer(0, "apart"),
                "a cat",
                answer(0, "a cat")),
            cases(
                FACE + " \tthe\tteh",
                "\tfind\tfi d",
                "\tthank you\tthankyou",
                "\tLondon\tlondn",
                "\tI\ti",
                "a \tpart\tpart",
                "a \tcat\tcat",
                "\tok\tok",
                "\tyes\tyes"));

    assertThat(List.of(score.words(), score.mistyped())).containsExactly(9L, 5L);
    assertThat(score.autocorrectPrecision()).isEqualTo(0.75);
    assertThat(score.autocorrectRecall()).isEqualTo(0.6);
    assertThat(score.autocorrectF())
        .isCloseTo(1.81 * 0.75 * 0.6 / (0.81 * 0.75 + 0.6), within(1e-12));
    assertThat(score.spoiledPerThousand()).isEqualTo(250);
  }

  @Test
  void completionCountsGivenStartsAndNextWordSkipsFirstWords() throws IOException {
    KeyboardScore score =
        measure(
            Map.of(
                "", answer(0, "", "I"),
                "I ", answer(2, "", "am", "saw"),
                "I sa", answer(2, "sa", "saw"),
                "I saw tj", answer(6, "tj", "to", "the"),
                "I saw the ", answer(10, "", "alps"),
                "I saw the Sl", answer(10, "Sl", "alps")),
            cases(
                "\tI\tI\t",
                "I \tsaw\tsqw\ts",
                "I \tsaw\tsaw\tsa",
                "I saw \tthe\ttje\ttj",
                "I saw the \tAlps\tSlps\tSl"));

    assertThat(List.of(score.completion(), score.mistypedCompletion(), score.nextWord()))
        .containsExactly(0.5, 0.5, 0.5);
    assertThat(score.autocorrectF()).isZero();
  }

  @Test
  void keysAreSavedOnEachIntendedWord() throws IOException {
    KeyboardScore score =
        measure(
            Map.of(
                "t", answer(0, "t", "Thank"),
                "th", answer(0, "th", "thank"),
                "thank ", answer(6, "", "you")),
            cases("\tthank you\tthankyou", "\t" + FACE + "\t" + FACE));

    // Of 6 + 4 + 2 keys, "thank" saves three and "you" three.
    assertThat(score.keystrokesSaved()).isEqualTo(0.5);
    assertThat(score.completion()).isNaN();
  }

  @Test
  void eachKeyGetsTheTouchesSoFarIfTheyAreWanted() throws IOException {
    List<KeyboardCase> cases = cases("a \tbc\t" + FACE + "c\t\t- 1,2").keyboardCases();
    List<List<Touch>> given = new ArrayList<>();
    KeyboardMeasure.Keyboard keyboard =
        (text, cursor, touches, count) -> {
          given.add(touches);
          return answer(cursor, "");
        };

    KeyboardMeasure.measure(keyboard, cases, false);
    assertThat(given).isNotEmpty().allMatch(List::isEmpty);
    KeyboardMeasure.measure(keyboard, cases, true);
    assertThat(given)
        .filteredOn(touches -> !touches.isEmpty())
        .containsExactly(List.of(Touch.NONE), List.of(Touch.NONE, new Touch(1, 2)));
  }

  @Test
  void aSetOfTheWrongKindIsRefused() throws IOException {
    Evaluator evaluator = new Evaluator(TextScorer.of(TestModels.starter()));
    TestSet keyboard = cases("\tthe\tteh");
    InputSource columns = InputSource.ofText("typos", "teh\tthe");

    assertThatThrownBy(() -> evaluator.spelling(keyboard))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage("cases was read as keyboard cases, but this needs sentences or phrases");
    assertThatThrownBy(() -> evaluator.prediction(TestSet.readPairs(columns)))
        .hasMessageContaining("typos was read as pairs");
    assertThatThrownBy(() -> evaluator.keyboard(TestSet.readText(InputSource.ofText("text", "a"))))
        .hasMessageContaining("needs keyboard cases");
    assertThatThrownBy(() -> evaluator.useTouches(true).keyboard(keyboard))
        .hasMessageContainingAll("cases", "no touches");
  }
}
