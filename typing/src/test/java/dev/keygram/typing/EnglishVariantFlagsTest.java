package dev.keygram.typing;

import static dev.keygram.typing.Flags.flags;
import static dev.keygram.typing.Flags.scorerOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.TestModels;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.language.SpellingVariants;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EnglishVariantFlagsTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "He was paralysed by fear.",
        "They organised the party.",
        "She has an aeroplane.",
        "We apologise for the reorganisation.",
        "The car hit the kerb and burst a tyre.",
        "My neighbour's favourite colour is grey.",
        "The sceptic wore pyjamas to the theatre.",
        "It was a skilful manoeuvre in defence of the centre.",
        "The paediatrician marvelled at the aluminium catalogue."
      })
  void aBritishSpellingIsRightToAnAmericanModel(String text) {
    assertThat(flags(ENGLISH, text)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "en-GB"})
  void anAmericanSpellingIsRightToABritishModel(String tag) {
    TextScorer british =
        scorerOf(tag, "colour realise analysed travelled litre multicoloured surprise");
    assertThat(flags(british, "color realize analyzed traveled liter multicolored")).isEmpty();
    assertThat(flags(british, "surprize realzie"))
        .containsExactly("surprize>surprise", "realzie>realize");
  }

  @Test
  void anotherLanguageHasNoVariants() {
    assertThat(flags(scorerOf("fr", "centre"), "center")).containsExactly("center>centre");
  }

  @ParameterizedTest
  @CsvSource({
    "They organsied the party., organsied>organised",
    "They orgnaized the party., orgnaized>organized",
    "She has an aeroplnae., aeroplnae>aeroplane",
    "What a surprize it was., surprize>surprise",
    "You should exercize more., exercize>exercise",
    "They talked about the capsise again., capsise>capsize",
    "Go and see a doctour., doctour>doctor",
    "It was very humourous., humourous>humorous",
    "Measure the diametre of it., diametre>diameter"
  })
  void aTypoOfEitherSpellingIsFlagged(String text, String flag) {
    assertThat(flags(ENGLISH, text)).containsExactly(flag);
  }

  @Test
  void oneKnownSpellingIsNeverOfferedForTheOther() {
    TextScorer both = scorerOf("", "gray grey");
    assertThat(flags(both, "gray grey", TypingOptions.SENTENCE.withFlags(0))).isEmpty();
  }

  @Test
  void everyListedSpellingLeadsToTheOthers() {
    SpellingVariants variants = SpellingVariants.of(LocaleRules.NONE);
    assertThat(variants.otherSpellings("colourise"))
        .containsExactlyInAnyOrder("colorize", "colourize", "colorise");
    List<String> listed = variants.wordsWithVariants(List.of(), word -> true).toList();
    assertThat(listed).hasSizeGreaterThan(5000).allMatch(word -> word.matches("[a-z]+"));
    for (String word : listed) {
      assertThat(variants.otherSpellings(word))
          .as(word)
          .isNotEmpty()
          .allMatch(other -> variants.isVariantOf(other, word::equals));
    }
  }
}
