package dev.keygram.typing.internal.mix;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.formats.spi.model.WrittenForms.Form;
import dev.keygram.formats.testing.TestForms;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MixedFormsTest {
  private static final LanguageModel LOWER =
      model("london new york year", Map.of("london", "London", "year", "year", "new year", "Year"));
  private static final LanguageModel CASED = model("London New paris", Map.of());

  private static LanguageModel model(String words, Map<String, String> forms) {
    return new ModelCompiler()
        .compile(
            TestForms.with(
                TestForms.unigrams(words),
                Maps.transformValues(forms, text -> List.of(new Form(text, 1)))));
  }

  private static Vocabulary mix(LanguageModel... parts) {
    return MixedModel.of(List.of(parts)).vocabulary();
  }

  @Test
  void aWordHasTheFormsOfTheFirstModelThatKnowsAny() {
    LanguageModel other = model("a london york", Map.of("london", "LONDON", "york", "York"));
    assertThat(TestForms.usual(mix(LOWER, other), "london", "york", "new year", "a year", "a"))
        .containsExactly("London", "York", "Year", "year", "?");
    assertThat(TestForms.usual(mix(other, LOWER), "london")).containsExactly("LONDON");
  }

  @Test
  void aCasedModelsWordsStayAsSpelledAndCountAsPreviousWords() {
    Vocabulary words = mix(CASED, LOWER);
    assertThat(TestForms.usual(words, "london", "London", "paris", "New year"))
        .containsExactly("London", "?", "?", "Year");
    assertThat(WrittenForms.of(words).after(LanguageModel.BREAK, words.id("year")))
        .containsExactly(new Form("year", 1));
  }

  @Test
  void modelsWithoutFormsMixToNone() {
    assertThat(WrittenForms.of(mix(CASED, CASED))).isSameAs(WrittenForms.NONE);
  }
}
