package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VocabularySelectorTest {
  private static final LanguageModel GENERAL =
      TestModels.compile(
          """
          \\data\\
          ngram 1=15
          ngram 2=1

          \\1-grams:
          -99 <s>
          -0.5 </s>
          -0.6 a
          -0.7 i'm
          -0.8 he's
          -0.9 i'll
          -3 lot
          -3.1 im
          -3.2 alot
          -3.3 ill
          -3.4 b.
          -3.5 b.'s
          -3.6 lol
          -3.7 abcdefghijklmnopqrstuvwxyz
          -3.8 u.s.

          \\2-grams:
          -0.5 a lot

          \\end\\
          """,
          "exact");

  /** Makes the other words of a text rare. */
  private static final String FILLER = "a ".repeat(2000) + "\n";

  private static VocabularySelector selector(String listed) throws IOException {
    return new VocabularySelector(GENERAL)
        .dictionary(
            SpellingDictionary.read(
                Trainings.input("ill\n" + listed.replace(' ', '\n')), ProgressListener.SILENT));
  }

  private static List<String> select(VocabularySelector selector, String... texts)
      throws IOException {
    return selector.select(Stream.of(texts).map(text -> Trainings.input(FILLER + text)).toList());
  }

  private static List<String> added(VocabularySelector selector, String... texts)
      throws IOException {
    return select(selector, texts).stream()
        .filter(word -> GENERAL.vocabulary().id(word) == Vocabulary.UNKNOWN)
        .toList();
  }

  @Test
  void theModelLosesItsInitialsAndUnlistedWordsThatRunTogether() throws IOException {
    assertThat(select(selector(""), "im alot ".repeat(9)))
        .containsExactly(
            "a", "i'm", "he's", "i'll", "lot", "ill", "lol", "abcdefghijklmnopqrstuvwxyz", "u.s.");
  }

  @Test
  void anIncludedDictionaryAddsItsUnusedWordsButNotItsPossessives() throws IOException {
    SpellingDictionary whole =
        SpellingDictionary.read(
            Trainings.input("manger\nmanger's\nOslo\ncaf\u00e9\nlot\n"), ProgressListener.SILENT);
    assertThat(added(selector("").include(whole), "")).containsExactly("manger", "oslo");
  }

  @ParameterizedTest
  @CsvSource({"Osl, olos, Oslo, solo", "OSL, LOS, OSLO, SOLO"})
  void includedWordsTakeTheCaseOfTheModel(String first, String second, String name, String word)
      throws IOException {
    LanguageModel general =
        TestModels.compile(
            "\\data\\\nngram 1=2\n\n\\1-grams:\n-0.2 "
                + first
                + "\n-0.4 "
                + second
                + "\n\n\\end\\\n",
            "exact");
    SpellingDictionary whole =
        SpellingDictionary.read(Trainings.input("Oslo\nsolo\n"), ProgressListener.SILENT);
    assertThat(select(new VocabularySelector(general).include(whole), ""))
        .containsExactly(first, second, name, word);
  }

  @Test
  void withoutADictionaryOnlyInitialsGoAndOneTextAddsNothing() throws IOException {
    List<String> warnings = new ArrayList<>();
    assertThat(select(new VocabularySelector(GENERAL).listener(warnings::add), "selfie ".repeat(9)))
        .contains("ill", "im")
        .doesNotContain("b.", "selfie");
    assertThat(warnings).singleElement().asString().contains("a dictionary or in two texts");
  }

  @Test
  void listedWordsJoinByCountInTheModelsCase() throws IOException {
    String text = "Netflix ".repeat(3) + "selfie ".repeat(4) + "emoji ".repeat(2);
    String listed = "emoji Netflix selfie unused";
    assertThat(added(selector(listed), text)).containsExactly("selfie", "netflix");
    assertThat(added(selector(listed).minCount(2), text))
        .containsExactly("selfie", "netflix", "emoji");
  }

  @Test
  void anUnlistedWordNeedsTwoTexts() throws IOException {
    assertThat(added(selector(""), "haha shadyside ".repeat(9), "haha ".repeat(3) + "shadyside"))
        .containsExactly("haha");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "recomend",
        "recommennd",
        "recommand",
        "recommned",
        "reccomend",
        "ecommend",
        "recommendd"
      })
  void anUnlistedSlipOfACommonerWordStaysOut(String slip) throws IOException {
    String text = "recommend ".repeat(4) + (slip + " ").repeat(3);
    assertThat(added(selector(""), text, text)).containsExactly("recommend");
  }

  @Test
  void aListedWordStaysOutOnlyBesideAFarCommonerOne() throws IOException {
    String text = "wife ".repeat(300) + "played ".repeat(301) + "wifi payed ".repeat(3);
    assertThat(added(selector("wife WiFi played payed"), text))
        .containsExactly("played", "wife", "wifi");
  }

  @Test
  void aMissingApostropheIsNoWordAlthoughItIsListed() throws IOException {
    String text = "hes ".repeat(9);
    assertThat(added(selector("hes"), text, text)).isEmpty();
  }

  @Test
  void aShortListedWordJoinsIfItIsWrittenInCapitals() throws IOException {
    assertThat(added(selector("UK FO"), "UK UK uk fo fo FO " + "ok for ".repeat(400)))
        .containsExactly("uk");
  }

  @Test
  void numbersOtherLettersAndEndlessWordsStayOut() throws IOException {
    String text = ("2024 mp3 café слово example.com " + "xy".repeat(5000) + " ").repeat(3);
    assertThat(added(selector("café слово mp3"), text, text)).isEmpty();
  }

  @Test
  void refusesABadMinimumAndNoText() {
    VocabularySelector selector = new VocabularySelector(GENERAL);
    assertThatThrownBy(() -> selector.minCount(0)).hasMessageContaining("at least 1");
    assertThatThrownBy(() -> selector.select(List.of())).hasMessageContaining("no text");
  }
}
