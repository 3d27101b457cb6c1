package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluatorTest {
  private static TestSet spelling(String text) throws IOException {
    return TestSet.readSpelling(InputSource.ofText("typos", text));
  }

  @Test
  void countsFlagsAgainstTheIntendedColumn() throws IOException {
    SpellingScore score =
        new Evaluator(TextScorer.of(TestModels.starter()))
            .spelling(
                spelling(
"""
I got a letter form my mother.\tI got a letter from my mother.
I got a letter form my mother.\tI got a letter form my mother.
I have a cat.\tI have a car.
Thank you very mych.\tThank you very much.
"""));
    assertThat(
            List.of(
                score.words(),
                score.cleanWords(),
                score.realWord().errors(),
                score.nonWord().errors()))
        .containsExactly(22L, 7L, 2L, 1L);
    assertThat(score.realWord().atThreshold())
        .isEqualTo(new SpellingScore.Point(0.6, 0.5, 0.5, 0.5, 1000.0 / 7));
    assertThat(score.nonWord().atThreshold().fixed()).isEqualTo(1);
  }

  @Test
  void countsTheKeysThatPredictionSaves() throws IOException {
    ReferenceModel model = new ReferenceModel(1);
    Map.of("aa", -1, "ab", -2, "ac", -3, "best", -4)
        .forEach((word, log10Prob) -> model.put(List.of(word), log10Prob, 0));
    PredictionScore score =
        new Evaluator(TextScorer.of(TestModels.compile(model.toArpa(), "exact")))
            .prediction(TestSet.readText(InputSource.ofText("text", "aa best, zoo")));
    // Of 3 + 5 + 4 keys, "aa" saves two and "best" three.
    assertThat(List.of(score.top3Accuracy(), score.keystrokesSaved()))
        .containsExactly(1.0 / 3, 5.0 / 12);
  }

  @Test
  void typesReadingsAbbreviatedOrConfused(@TempDir Path folder) throws IOException {
    ReferenceModel model = new ReferenceModel(1);
    Map.of("TEACHER", -3.0, "SCREW", -3.5)
        .forEach((word, log10Prob) -> model.put(List.of(word), log10Prob, 0));
    TextScorer scorer =
        TextScorer.of(TestModels.compile(model.toArpa(), "exact"))
            .withLexicon(
                Files.writeString(folder.resolve("lexicon"), "TEACHER lao'shi\nSCREW lao'si\n"),
                null);
    TestSet screws =
        TestSet.readConversion(InputSource.ofText("phrases", "lao'si\tSCREW\n".repeat(400)));
    List<String> pairs = List.of("s=sh");

    assertThat(new Evaluator(scorer).conversion(screws).exact()).isEqualTo(1);
    assertThat(new Evaluator(scorer).abbreviate(1).conversion(screws).exact()).isZero();
    assertThat(new Evaluator(scorer).fuzzyPairs(pairs, 0).conversion(screws).exact()).isEqualTo(1);
    assertThat(new Evaluator(scorer).fuzzyPairs(pairs, 1).conversion(screws).exact()).isZero();
    // Only the second syllable tells the two words apart.
    assertThat(new Evaluator(scorer).abbreviate(0.25).conversion(screws).exact())
        .isBetween(0.7, 0.8)
        .isEqualTo(new Evaluator(scorer).abbreviate(0.25).conversion(screws).exact());
    TestSet joined = TestSet.readConversion(InputSource.ofText("joined", "laosi\tSCREW\n"));
    assertThatThrownBy(() -> new Evaluator(scorer).abbreviate(1).conversion(joined))
        .hasMessageContainingAll("joined", "apostrophes");
  }

  @Test
  void aLineThatCannotBeAlignedIsNamed() {
    assertThatThrownBy(() -> spelling("a\tb\nno tab\n"))
        .hasMessageContainingAll("line 2", "two columns");
    assertThatThrownBy(
            () ->
                new Evaluator(TextScorer.of(TestModels.starter())).spelling(spelling("a b\tab\n")))
        .hasMessageContainingAll("line 1", "2 and 1");
  }
}
