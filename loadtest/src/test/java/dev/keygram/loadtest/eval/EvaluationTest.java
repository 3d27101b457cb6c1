package dev.keygram.loadtest.eval;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.internal.Formats;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class EvaluationTest {
  private static List<Example> read(String text, @Nullable String columns) throws IOException {
    return Example.read(
        new LineReader(TestModels.source(text.getBytes(UTF_8)), null), columns, Example.Half.ALL);
  }

  private static List<Example> shared(String name, String columns) throws IOException {
    return read(Files.readString(SharedData.path(name)), columns);
  }

  private static TextScorer scorer(String model, String format) {
    return TextScorer.of(
        BackoffModel.compile(SharedData.table(model), Formats.named(format), FormatOptions.NONE));
  }

  @Test
  void countsFlagsAgainstTheIntendedColumn() throws IOException {
    SpellingScore score =
        SpellingScore.measure(
            TextScorer.of(TestModels.starter()),
            read(
"""
I got a letter form my mother.\tI got a letter from my mother.
I got a letter form my mother.\tI got a letter form my mother.
I have a cat.\tI have a car.
Thank you very mych.\tThank you very much.
""",
                Typos.COLUMNS),
            null);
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
        PredictionScore.measure(
            TextScorer.of(TestModels.compile(model.toArpa(), "exact")), read("aa best, zoo", null));
    // Of 3 + 5 + 4 keys, "aa" saves two and "best" three.
    assertThat(List.of(score.top3Accuracy(), score.keystrokesSaved()))
        .containsExactly(1.0 / 3, 5.0 / 12);
  }

  @Test
  void aLineThatCannotBeAlignedIsNamed() {
    assertThatThrownBy(() -> read("a\tb\nno tab\n", Typos.COLUMNS))
        .hasMessageContainingAll("line 2", "two columns");
    assertThatThrownBy(() -> Typos.align(read("a b\tab\n", Typos.COLUMNS).get(0)))
        .hasMessageContainingAll("line 1", "2 and 1");
  }

  @Test
  void theSpellerKeepsItsRecallAndItsPrecision() throws IOException {
    TextScorer whole = scorer("en-us", "exact");
    for (Map.Entry<String, Double> file : Map.of("injected", 0.38, "typos", 0.45).entrySet()) {
      List<Example> examples = shared("spelling/" + file.getKey() + ".tsv", Typos.COLUMNS);
      SpellingScore exact = SpellingScore.measure(whole, examples, null);
      assertThat(exact.realWord().recallAtPrecision()).isGreaterThanOrEqualTo(file.getValue());
      double falseFlags = exact.realWord().atThreshold().falseFlagsPerThousand();
      assertThat(falseFlags).isLessThanOrEqualTo(1);
      assertThat(falseFlags + exact.nonWord().atThreshold().falseFlagsPerThousand())
          .isLessThanOrEqualTo(5);
      if (exact.nonWord().errors() == 0) {
        continue;
      }
      assertThat(exact.nonWord().curve().get(0).fixed()).isGreaterThanOrEqualTo(0.8);
      for (String format : List.of("succinct", "hashtbo")) {
        assertThat(
                SpellingScore.measure(scorer("en-us", format), examples, null)
                    .realWord()
                    .recallAtPrecision())
            .as("%s on %s", format, file.getKey())
            .isGreaterThanOrEqualTo(exact.realWord().recallAtPrecision() - 0.03);
      }
    }
  }

  @Test
  void convertsPinyinAsWellAsLibime() throws IOException {
    TextScorer scorer =
        scorer("zh-cn", "exact").withLexicon(SharedData.path("pinyin/lexicon.txt.xz"), null);
    assertThat(
            ConversionScore.measure(
                    scorer, shared("pinyin/phrases.tsv", ConversionScore.COLUMNS), false, false)
                .exact())
        .isGreaterThanOrEqualTo(0.373);
  }
}
