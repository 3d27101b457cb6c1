package dev.keygram.typing;

import static dev.keygram.typing.Flags.flags;
import static dev.keygram.typing.Flags.scorerOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.keygram.locales.spi.LocaleRules;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LocaleFlagsTest {
  private static final String GERMAN = "wir sehen die eine Brücke Kirche wandern";
  private static final String FRENCH = "il voit l' qu' oiseau étoile une en fant de parte arte";

  private static List<@Nullable String> firstFixes(TextScorer scorer, String... tokens) {
    return scorer.scoreTokens(List.of(tokens), Flags.DEFAULT.normalized()).positions().stream()
        .map(Position::correction)
        .map(flag -> flag == null ? null : Iterables.getFirst(flag.suggestions(), ""))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "de-CH", "lb"})
  void whereNounsHaveCapitalsATypoOfOneIsNoName(String tag) {
    for (String words : List.of(GERMAN, GERMAN.toLowerCase(Locale.ROOT))) {
      assertThat(flags(scorerOf(tag, words), "Wir sehen die Kirhce."))
          .containsExactly("Kirhce>Kirche");
    }
  }

  @Test
  void aNameThatIsNearNoNounStays() {
    assertThat(flags(scorerOf("de", GERMAN), "Wir sehen Wolfgang, Anneke und Wanders.")).isEmpty();
  }

  @Test
  void inEnglishACapitalStillMeansAName() {
    assertThat(flags(scorerOf("en", GERMAN), "Wir sehen die Kirhce.")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Il voit l'oisaeu. | oisaeu>oiseau",
        "Il voit l’oisaeu. | oisaeu>oiseau",
        "Il voit loiseau. | loiseau>l'oiseau",
        "Letoile. | Letoile>L'étoile"
      })
  void aSlipAtAnElisionGetsOneFlag(String text, String flag) {
    assertThat(flags(scorerOf("fr", FRENCH), text)).containsExactly(flag);
  }

  @Test
  void anElidedWordIsNeverFlaggedOrJoined() {
    TextScorer french = scorerOf("fr", "oiseau une loiseau quune");
    TypingOptions all = TypingOptions.SENTENCE.withFlags(0);
    assertThat(flags(french, "lorsqu'une qu’une l'oiseau", all))
        .allMatch(flag -> !flag.matches(".*['’].*>.*"));
    assertThat(flags(french, "lorsqu'une qu’une l'oiseau")).isEmpty();
  }

  @Test
  void aFixKeepsTheVowelThatAnElisionNeeds() {
    TextScorer italian = scorerOf("it", "l' parte arte");
    assertThat(
            italian
                .scoreText("l'aarte", Flags.DEFAULT)
                .positions()
                .get(1)
                .correction()
                .suggestions())
        .containsExactly("arte");
  }

  @Test
  void aWholeTokenIsCheckedAfterItsElision() {
    TextScorer french = scorerOf("fr", FRENCH);
    assertThat(firstFixes(french, "voit", "l'oiseau", "jusqu’une")).containsOnlyNulls();
    assertThat(firstFixes(french, "L’oisaeu,", "l'oisaeu"))
        .containsExactly("L’oiseau,", "l'oiseau");
  }

  @Test
  void aModelMayHaveAWordOnlyWithItsElision() {
    TextScorer french = scorerOf("fr", "voit l'oiseau étoile");
    assertThat(flags(french, "voit l'oisaeu")).containsExactly("oisaeu>oiseau");
    assertThat(firstFixes(french, "l'oisaeu", "létoile")).containsExactly("l'oiseau", "l'étoile");
  }

  @ParameterizedTest
  @CsvSource({
    "fr, élève, eleve",
    "pl, żółć, zolc",
    "pl, źdźbło, zdzblo",
    "vi, được, duoc",
    "vi, người, ngươi",
    "da, rødgrød, rodgrod",
    "yo, ẹ́kọ́, eko",
    "tr, ışığı, isigi",
    "tr, Işıklar, Işıklra",
    "tr, İstasyon, İstasyno",
    "el, καλημέρα, καλημερα",
    "el, κόσμος, κόσμοσ",
    "ko, 도서관에, 도서간에",
    "ko, 괜찮아요, 괜찬아요",
    "ar, المدرسة, المَدْرَصَة"
  })
  void aTypoGetsItsWordInAnyScript(String tag, String meant, String typed) {
    TextScorer scorer = scorerOf(tag, LocaleRules.of(Locale.forLanguageTag(tag)).lower(meant));
    assertThat(flags(scorer, typed)).containsExactly(typed + ">" + meant);
  }

  @ParameterizedTest
  @CsvSource({
    "el, κόσμος, ΚΟΣΜΟΣ",
    "tr, ışık, IŞIK",
    "ar, المدرسة, المَدْرَسَة",
    "de, größe, GRÖSSE"
  })
  void capitalsAndMarksAreNoTypo(String tag, String word, String typed) {
    assertThat(flags(scorerOf(tag, word), typed, TypingOptions.SENTENCE.withFlags(0))).isEmpty();
  }
}
