package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.Correction;
import dev.keygram.typing.TextScorer;
import java.io.IOException;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Case, accents, marks and jamo, from training to the strip. */
class LocaleSpellingTest {
  @ParameterizedTest
  @ValueSource(strings = {"tr", "az", "crh"})
  void trainingScoringAndSuggestingKeepTheTwoIsApart(String tag) throws IOException {
    TrainedKeyboard keyboard =
        TrainedKeyboard.of(
            tag, "Ilık su içtim.\nİncir çok tatlı.\nBen İzmir yolunu bilirim.\nBu ıslak taş ağır.");
    keyboard.assertScoresAs("ILIK SU İÇTİM", "ılık su içtim");
    assertThat(keyboard.suggest("BEN İZMİR YOLUNU BİL")).contains("BİLİRİM");
    assertThat(keyboard.suggest("Bu isl")).contains("ıslak");
    assertThat(keyboard.suggest("Ben izm")).contains("İzmir");
    assertThat(keyboard.suggest("inc")).containsExactly("İncir");
    assertThat(keyboard.suggest("Bu inc")).containsExactly("incir");
    assertThat(keyboard.suggest("Bu ılı")).containsExactly("ılık");
  }

  @Test
  void listsOfWordsAreFoldedByTheLocaleToo() throws IOException {
    NgramTable table =
        new Trainer()
            .locale(Locale.forLanguageTag("tr"))
            .train(List.of(InputSource.ofText("text", "Bu ıslak taş ağır.")));
    assertThat(
            new ModelCompiler()
                .dictionary(List.of("Isparta"))
                .compile(table)
                .vocabulary()
                .inDictionary("ısparta"))
        .isTrue();
    TrainedKeyboard keyboard = TrainedKeyboard.of(table);
    assertThat(keyboard.suggest("Bu ığ", TrainedKeyboard.OPTIONS.withUserWords(List.of("Iğdır"))))
        .contains("Iğdır");
    assertThat(
            new TrainedKeyboard(
                    keyboard.model(), keyboard.scorer().withBlockedWords(List.of("ISLAK")))
                .suggest("Bu ısl"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "de, Mein Fuß ist groß., MEIN FUSS IST GROSS, MEIN FUSS IST GROS, GROSS",
    "de, Wir schließen die Tür., WIR SCHLIEẞEN, WIR SCHLIESS, SCHLIESSEN",
    "el, Ο ήλιος καίει πολύ., Ο ΗΛΙΟΣ ΚΑΙΕΙ, Ο ΗΛ, ΗΛΙΟΣ",
    "el, Ο άσπρος τοίχος., Ο ΑΣΠΡΟΣ ΤΟΙΧΟΣ, Ο ΑΣ, ΑΣΠΡΟΣ",
    "hy, Նա բարև ասաց։, ՆԱ ԲԱՐԵՎ, ՆԱ ԲԱ, ԲԱՐԵՎ"
  })
  void aWordInCapitalsFindsTheWordThatHasThem(
      String tag, String text, String capitals, String start, String completion)
      throws IOException {
    for (boolean keepCase : List.of(false, true)) {
      TrainedKeyboard keyboard =
          TrainedKeyboard.of(
              new Trainer().locale(Locale.forLanguageTag(tag)).keepCase(keepCase), text);
      List<String> words = keyboard.words(text).subList(0, keyboard.words(capitals).size());
      keyboard.assertScoresAs(capitals, String.join(" ", words));
      assertThat(keyboard.suggest(start)).contains(completion);
      assertThat(keyboard.commit(capitals)).isEqualTo(capitals);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "fr, Il a répété cela., Il a repet, répété", "fr, Mon cœur bat., Mon coe, cœur",
        "nb, Vi spiser smørbrød., Vi smorbro, smørbrød",
    "pl, To jest żółtość., To zoltos, żółtość", "vi, Tôi đến trường., Tôi truon, trường",
        "vi, Tôi đến trường., Tôi dê, đến",
    "mt, Dan ħobż tajjeb., Dan hobz, ħobż", "yo, Mo fẹ\u0301ràn ilé., Mo fera, fẹ\u0301ràn",
        "de, Die Tür ist schön., Die schoe, schön",
    "ru, Это ёлочка., Это ело, ёлочка", "und, We had a crème brûlée., We had brule, brûlée"
  })
  void plainLettersFindAWordWithAnyNumberOfAccents(
      String tag, String text, String typed, String word) throws IOException {
    assertThat(TrainedKeyboard.of(tag, text).suggest(typed)).contains(word);
  }

  @Test
  void aSpaceAddsAccentsThatNoWordLacksAndLeavesAWordThatIsOne() throws IOException {
    TrainedKeyboard keyboard =
        TrainedKeyboard.of(
            "fr",
            "Il a mal à la tête.\nElle a un élève.\nIl va à la mer.\nIl pense à elle.".repeat(3));
    assertThat(keyboard.commit("Il a mal à la tete")).endsWith(" tête");
    assertThat(keyboard.commit("Elle a un eleve")).endsWith(" élève");
    assertThat(keyboard.commit("Un élève a")).endsWith(" a");
    assertThat(keyboard.suggest("Il va a")).startsWith("à");
  }

  @ParameterizedTest
  @CsvSource({"ㄷ, 도서관에", "돗, 도서관에", "도서고, 도서관에", "달, 닭고기를", "닭ㄱ, 닭고기를", "으, 의자에", "읮, 의자에"})
  void hangulIsMatchedByTheKeysTyped(String typed, String word) throws IOException {
    assertThat(
            TrainedKeyboard.of("ko", "저는 도서관에 가요.\n저는 닭고기를 먹어요.\n저는 의자에 앉아요.")
                .suggest("저는 " + typed))
        .contains(word);
  }

  @ParameterizedTest
  @CsvSource({
    "ar, فتح المعلم الباب, فَتَحَ المُعَلِّـــمُ البَابَ, فَتَحَ المُعَ, المعلم",
    "he, הילד אכל לחם, הַיֶּלֶד אָכַל לֶחֶם, הַיֶּלֶד אָכַ, אכל",
    "ru, старый замок стоит, ста\u0301рый за\u0301мок стоит, старый за\u0301м, замок"
  })
  void optionalMarksCountNeitherInTrainingNorInTyping(
      String tag, String plain, String marked, String start, String word) throws IOException {
    NgramTable imported =
        new Trainer()
            .inputKind(InputKind.TOKENIZED)
            .train(List.of(InputSource.ofText("text", marked)));
    for (TrainedKeyboard keyboard :
        List.of(
            TrainedKeyboard.of(tag, plain),
            TrainedKeyboard.of(tag, marked),
            TrainedKeyboard.of(Models.withLocale(imported, Locale.forLanguageTag(tag))))) {
      keyboard.assertScoresAs(marked, plain);
      assertThat(keyboard.suggest(start)).contains(word);
      assertThat(
              keyboard.scorer().scoreText(marked, TrainedKeyboard.OPTIONS.withFlags()).positions())
          .allMatch(position -> position.correction() == null);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"él comió piña", "Él comió Piña", "저는 학생 입니다", "パン ご飯 を 食べる"})
  void aDecomposedModelAnswersAsItsComposedTwin(String text) throws IOException {
    String decomposed = Normalizer.normalize(text, Normalizer.Form.NFD);
    Trainer trainer = new Trainer().inputKind(InputKind.TOKENIZED);
    TrainedKeyboard twin = TrainedKeyboard.of(trainer, text);
    TrainedKeyboard keyboard = TrainedKeyboard.of(trainer, decomposed);
    keyboard.assertScoresAs(decomposed, text);
    assertThat(keyboard.scorer().scoreText(text, TrainedKeyboard.OPTIONS))
        .isEqualTo(twin.scorer().scoreText(text, TrainedKeyboard.OPTIONS));
    assertThat(keyboard.suggest(text.substring(0, 4)))
        .isEqualTo(twin.suggest(text.substring(0, 4)))
        .isNotEmpty();
  }

  @Test
  void englishWordsAndListsStayWithEnglish() throws IOException {
    assertThat(TrainedKeyboard.of("it", "vedo i gatti").commit("Vedo i")).isEqualTo("Vedo i");
    assertThat(TrainedKeyboard.of("en", "so i went").commit("So i")).isEqualTo("So I");
    assertThat(TrainedKeyboard.of("sv", "Filmen är slut nu.").suggest("Filmen är sl"))
        .contains("slut");
    assertThat(TrainedKeyboard.of("und", "Filmen är slut nu.").suggest("Filmen är sl"))
        .doesNotContain("slut");
  }

  @ParameterizedTest
  @ValueSource(strings = {"apologised", "analysing", "neighbourhoods", "aluminium", "centre"})
  void aSpaceLeavesABritishSpelling(String word) {
    TrainedKeyboard starter =
        new TrainedKeyboard(TestModels.starter(), TextScorer.of(TestModels.starter()));
    assertThat(starter.commit("And the " + word)).endsWith(word);
  }

  @Test
  void aNounsTypoIsFlaggedThoughTheModelRecordsNoCapitals() throws IOException {
    Trainer trainer = new Trainer().locale(Locale.GERMAN).writtenForms(false);
    TextScorer scorer =
        TrainedKeyboard.of(
                trainer, "Wir kaufen 2 Tassen.\nWir kaufen eine Tasse.\nSie sucht eine Tasse.")
            .scorer();
    Correction flag =
        scorer
            .scoreText("Wir kaufen eine Tsase.", TrainedKeyboard.OPTIONS.withFlags())
            .positions()
            .get(3)
            .correction();
    assertThat(flag.suggestions()).startsWith("Tasse");
  }

  @Test
  void aCapitalIsNoSignOfANameWhereNounsHaveOne() throws IOException {
    String text =
        "Wir kaufen heute ein Brot.\nSie backen ein Brot.\nDas Brot ist warm.\n".repeat(3);
    assertThat(TrainedKeyboard.of("de", text).commit("Wir kaufen ein Bort")).endsWith("Brot");
    assertThat(TrainedKeyboard.of("nl", text).commit("Wir kaufen ein Bort")).endsWith("Bort");
  }
}
