package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class PerplexityTest {
  @Property(tries = 10, seed = "1")
  void equalsScoringLineByLine(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.normalized(random, 3, 50);
    LanguageModel model = TestModels.compile(reference.toArpa(), "exact");
    boolean start = random.nextBoolean();
    boolean end = random.nextBoolean();
    TypingOptions options = TypingOptions.SENTENCE.withMarkers(start, end);
    TextScorer scorer = TextScorer.of(model);
    Perplexity expected = new Perplexity();
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < 3000; line++) {
      List<String> tokens =
          RandomModels.text(reference, random, random.nextInt(line == 7 ? 20_000 : 20));
      expected.add(scorer.scoreTokens(tokens, options));
      text.append(' ').append(String.join(" \t", tokens)).append("\r\n");
    }
    Perplexity totals = new Perplexity();
    totals.addTokenized(model, InputSource.ofText("text", text.toString()), start, end);
    assertThat(List.of(totals.sentences(), totals.tokens(), totals.oovTokens()))
        .containsExactly(3000L, expected.tokens(), expected.oovTokens());
    assertThat(totals.log10Prob()).isCloseTo(expected.log10Prob(), within(1e-4));
  }
}
