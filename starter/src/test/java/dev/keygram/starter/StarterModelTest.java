package dev.keygram.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.ModelReader;
import dev.keygram.formats.model.LanguageModel;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

class StarterModelTest {
  @Test
  void opensFromItsJarAndKnowsEnglish() throws IOException {
    LanguageModel model = StarterModel.open();
    assertThat(model.scoreSentence(List.of("a", "letter", "from", "home")))
        .isGreaterThan(model.scoreSentence(List.of("a", "letter", "form", "home")));
  }

  @Test
  void isSoundAndComesWithItsCredits() throws IOException {
    assertThat(new ModelReader().verify(StarterModel.source()).info().ngramCount()).isPositive();
    assertThat(StarterModel.class.getResource("NOTICE")).isNotNull();
  }
}
