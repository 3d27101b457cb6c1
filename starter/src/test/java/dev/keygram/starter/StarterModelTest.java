package dev.keygram.starter;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.ModelReader;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;

class StarterModelTest {
  @Test
  void opensFromItsJarAndKnowsEnglish() throws IOException {
    LanguageModel model = StarterModel.open();
    assertThat(model.scoreSentence(List.of("a", "letter", "from", "home")))
        .isGreaterThan(model.scoreSentence(List.of("a", "letter", "form", "home")));
  }

  @Test
  void knowsHowItsWordsAreWritten() throws IOException {
    Vocabulary words = StarterModel.open().vocabulary();
    WrittenForms forms = WrittenForms.of(words);
    for (String phrase :
        List.of(
            "so I",
            "to London",
            "my iPhone",
            "at NASA",
            "you may",
            "in May",
            "the US",
            "Super Bowl")) {
      String[] pair = phrase.toLowerCase(Locale.ROOT).split(" ", -1);
      assertThat(phrase)
          .endsWith(" " + forms.after(words.id(pair[0]), words.id(pair[1])).get(0).text());
    }
  }

  @Test
  void isSoundAndComesWithItsCredits() throws IOException {
    assertThat(new ModelReader().verify(StarterModel.source()).info().ngramCount()).isPositive();
    assertThat(StarterModel.class.getResource("NOTICE")).isNotNull();
  }
}
