package dev.keygram.loadtest.bench;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class BenchmarkTest {
  private static Corpus corpus(String text) throws IOException {
    return Corpus.read(TestModels.source(text.getBytes(UTF_8)), null);
  }

  @Test
  void everyModeReachesTheSameTotal() throws IOException, InterruptedException {
    LanguageModel model = TestModels.starter();
    Contender contender =
        new ModelContender(
            new Contender.Facts("starter", "succinct", 10, 4, 0),
            model,
            corpus("good morning\n\nhow are you\n"),
            10);
    double expected =
        model.scoreSentence(List.of("good", "morning"))
            + model.scoreSentence(List.of())
            + model.scoreSentence(List.of("how", "are", "you"));
    assertThat(Benchmark.run(List.of(contender), 1, share -> {}).get(0).laps())
        .hasSize(Mode.values().length)
        .allSatisfy((mode, lap) -> assertThat(lap.log10Prob()).isCloseTo(expected, within(1e-4)));
  }

  @Test
  void theErrorIsTheMeanOverKnownTokens() throws IOException {
    LanguageModel original =
        TestModels.compile("\\data\\\n\\1-grams:\n-1 a\n-2 b\n\\end\\\n", "exact");
    LanguageModel other =
        TestModels.compile("\\data\\\n\\1-grams:\n-1.5 a\n-1 b\n-3 c\n\\end\\\n", "exact");
    assertThat(Fidelity.meanError(original, other, corpus("a a c\nb a\n"))).isEqualTo(2.5 / 4);
  }
}
