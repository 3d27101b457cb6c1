package dev.keygram.typing;

import static dev.keygram.typing.Flags.flags;
import static dev.keygram.typing.Flags.scorerOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.TestModels;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GibberishFlagsTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());
  private static final TextScorer TINY = scorerOf("", "we saw a in the park");

  private static String sentence(String word) {
    return "We saw a " + word + " in the park.";
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sdfgsdfg",
        "poiuypoiuy",
        "xcvbnxcv",
        "fjdkslfj",
        "bqtrkwnzd",
        "hjklh",
        "wertwert",
        "jjjjjj",
        "asdkjfhaskdjfhaskdjfhaskjdfhaskjdfhaksjdfhkasjdhfkjasd"
      })
  void lettersThatCanBeNoWordAreFlagged(String word) {
    for (TextScorer scorer : List.of(ENGLISH, TINY)) {
      assertThat(flags(scorer, sentence(word))).singleElement().asString().startsWith(word + ">");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "okonomiyaki", "xiaolongbao", "khachapuri", "ixekizumab", "tteokbokki", "Krzyszczyk",
        "XKCDQ", "sdfg_sdfg", "kubectl", "hmmmmmm", "paaaark", "hahahaha"
      })
  void namesCodeAndPlausibleWordsStay(String word) {
    assertThat(flags(ENGLISH, sentence(word))).isEmpty();
    assertThat(flags(TINY, sentence(word))).isEmpty();
  }

  @Test
  void oneLetterTooManyIsNoStretch() {
    assertThat(flags(ENGLISH, "It is stilll here.")).containsExactly("stilll>still");
  }

  @Test
  void aUsersWordIsNoGibberish() {
    assertThat(
            flags(ENGLISH, sentence("sdfgsdfg"), Flags.DEFAULT.withUserWords(List.of("sdfgsdfg"))))
        .isEmpty();
  }

  @Test
  void eachLanguageHasItsOwnKeysAndVowels() {
    TextScorer russian = scorerOf("ru", "мы видели дом в парке сегодня утром");
    assertThat(flags(russian, "мы видели фывапрфыва")).containsExactly("фывапрфыва>");
    assertThat(flags(russian, "мы видели достопримечательности")).isEmpty();
    assertThat(flags(scorerOf("de", "wir sind hier"), "wir sind selbstverständlich hier"))
        .isEmpty();
  }

  @Test
  void aSmallModelOfAScriptWithoutVowelsFlagsNone() {
    assertThat(flags(scorerOf("ar", "كتب الولد"), "استقلال المستشفيات")).isEmpty();
  }
}
