package dev.keygram.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.formats.testing.TestModels.Scored;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checks every format on an English and a Chinese production model. These tests are in one class so
 * that only one of the test processes has to read those models.
 */
class ProductionModelsTest {
  /** The most bytes for each n-gram, and the greatest mean error, on the English model. */
  private record Limits(double bytes, double error) {}

  private static final Map<String, Limits> AT_DEFAULTS =
      Map.of(
          "exact", new Limits(21.6, 0),
          "ziptbo", new Limits(4.4, 0.095),
          "hashtbo", new Limits(3.0, 0.095),
          "wr-abs", new Limits(3.9, 0.095),
          "wr-diff", new Limits(3.9, 0.08),
          "bloom", new Limits(3.91, 0.069),
          "bloomier", new Limits(3.0, 0.095),
          "succinct", new Limits(2.0, 0.075));

  static List<String> formats() {
    return Models.formats();
  }

  @ParameterizedTest
  @MethodSource("formats")
  void aFormatIsSmallAndFaithful(String format) throws IOException {
    assertThat(AT_DEFAULTS).containsKey(format);
    Limits limits = AT_DEFAULTS.get(format);
    LanguageModel english = new ModelCompiler(format).compile(SharedData.table("en-us"));
    assertFitsEnglish(english, limits);
    LanguageModel chinese = new ModelCompiler(format).compile(SharedData.table("zh-cn"));
    List<List<String>> sentences =
        kenLmScores("zh-cn").stream().map(SharedData.Expected::tokens).toList();
    assertThat(meanError("zh-cn", chinese, sentences)).isLessThanOrEqualTo(2 * limits.error());
    if (format.equals("exact")) {
      assertAgreesWithKenLm(english, "en-us");
      assertAgreesWithKenLm(chinese, "zh-cn");
    }
  }

  @Test
  void succinctIsNearlyExactAtEightBits() throws IOException {
    assertFitsEnglish(
        new ModelCompiler("succinct").bits(8).compile(SharedData.table("en-us")),
        new Limits(2.7, 0.008));
  }

  private static List<SharedData.Expected> kenLmScores(String name) throws IOException {
    return SharedData.expected(SharedData.path("expected/" + name + ".tsv"));
  }

  private static void assertAgreesWithKenLm(LanguageModel model, String name) throws IOException {
    for (SharedData.Expected sentence : kenLmScores(name)) {
      List<Scored> scores = TestModels.scoreSentence(model, sentence.tokens());
      assertThat(scores.stream().mapToDouble(Scored::log10Prob).toArray())
          .containsExactly(sentence.log10Probs(), within(1e-4));
      assertThat(scores.stream().mapToInt(Scored::order).toArray()).isEqualTo(sentence.orders());
    }
  }

  private static void assertFitsEnglish(LanguageModel model, Limits limits) throws IOException {
    long ngrams = Long.parseLong(Models.describe(model).properties().get("source-ngrams"));
    assertThat((double) model.info().sizeBytes() / ngrams).isLessThanOrEqualTo(limits.bytes());
    List<List<String>> web =
        Files.readAllLines(SharedData.path("text/web.txt")).stream()
            .map(SharedData::split)
            .toList();
    assertThat(meanError("en-us", model, web)).isLessThanOrEqualTo(limits.error());
  }

  private static double meanError(String name, LanguageModel model, List<List<String>> sentences) {
    NgramTrie table = NgramTrie.of(SharedData.table(name));
    double total = 0;
    long count = 0;
    for (List<String> sentence : sentences) {
      List<String> words = TestModels.withMarkers(model, sentence);
      int[] ids = words.stream().mapToInt(table.vocabulary()::id).toArray();
      List<Scored> scores = TestModels.score(model, words);
      for (int i = words.indexOf("<s>") + 1; i < ids.length; i++) {
        if (ids[i] != Vocabulary.UNKNOWN) {
          total +=
              Math.abs(
                  scores.get(i).log10Prob()
                      - table.log10Prob(ids, Math.max(0, i + 1 - table.order()), i + 1));
          count++;
        }
      }
    }
    return total / count;
  }
}
