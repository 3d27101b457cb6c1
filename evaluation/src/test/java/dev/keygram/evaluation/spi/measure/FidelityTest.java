package dev.keygram.evaluation.spi.measure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class FidelityTest {
  @Test
  void theErrorIsTheMeanOverKnownTokens() throws IOException {
    LanguageModel original =
        TestModels.compile("\\data\\\n\\1-grams:\n-1 a\n-2 b\n\\end\\\n", "exact");
    LanguageModel other =
        TestModels.compile("\\data\\\n\\1-grams:\n-1.5 a\n-1 b\n-3 c\n\\end\\\n", "exact");
    assertThat(
            Fidelity.meanError(
                original, other, Corpus.read(InputSource.ofText("text", "a a c\nb a\n"))))
        .isEqualTo(2.5 / 4);
  }
}
