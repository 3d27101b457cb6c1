package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.Models;
import dev.keygram.formats.io.InputSource;
import dev.keygram.history.TypingHistory;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ElisionTest {
  private static final String TEXT =
      """
      Il ferme l'armoire de sa chambre.
      Un oiseau chante aujourd'hui.
      Elle attend jusqu'au soir.
      Cet oiseau aime l'Italie.
      Un arbre pousse lorsqu'il pleut.
      """;

  private static TrainedKeyboard french() throws IOException {
    return TrainedKeyboard.of("fr", TEXT);
  }

  @Test
  void anElidedWordIsATokenOfItsOwn() throws IOException {
    ScoredText scored =
        french().scorer().scoreText("Jusqu’aujourd’hui, l'oiseau", TrainedKeyboard.OPTIONS);
    assertThat(scored.spans())
        .containsExactly(
            new Span("jusqu'", 0, 6),
            new Span("aujourd'hui", 6, 17),
            new Span("l'", 19, 21),
            new Span("oiseau", 21, 27));
    assertThat(scored.positions()).noneMatch(Position::oov);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "Il aime l'ois, l'oiseau",
        "Il aime l’ois, l’oiseau",
        "Il aime lorsqu'ell, lorsqu'elle",
        "Il aime quoiqu'ell, quoiqu'elle",
        "Il aime l'oisae, l'oiseau",
        "Il ferme l', l'armoire",
        "Il ferme l, l'armoire",
        "\"Il ferme \", l'armoire",
        "Il aime loise, l'oiseau",
        "Il aime l'it, l'Italie",
        "l'it, L'Italie",
        "IL AIME L'OIS, L'OISEAU",
        "Il chante aujourd'h, aujourd'hui",
        "Il chante jusqu'aujourd'h, jusqu'aujourd'hui"
      })
  void itMayComeBeforeAnyWordAndIsShownWithIt(String typed, String suggestion) throws IOException {
    assertThat(french().suggest(typed)).contains(suggestion).noneMatch(text -> text.endsWith("'"));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "Il aime l'oiseau, Il aime l'oiseau",
        "Il aime l'oisaeu, Il aime l'oiseau",
        "Il ferme larmoire, Il ferme l'armoire",
        "l'oiseau, L'oiseau",
        "Il aime l', Il aime l'",
        "Il ferme l'ed, Il ferme l'ed"
      })
  void aSpaceCommitsBoth(String typed, String committed) throws IOException {
    assertThat(french().commit(typed)).isEqualTo(committed);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '"',
      value = {
        "it, Un amico parla dell'estate., Parla dell'ami, dell'amico",
        "ca, Un amic parla d'això., Parla d'ami, d'amic"
      })
  void otherLanguagesElideToo(String tag, String text, String typed, String suggestion)
      throws IOException {
    assertThat(TrainedKeyboard.of(tag, text).suggest(typed)).contains(suggestion);
  }

  @Test
  void aModelThatHasThePairsAsWordsKeepsThemAndTakesOthers() throws IOException {
    TrainedKeyboard keyboard =
        TrainedKeyboard.of(
            Models.withLocale(
                new Trainer().train(List.of(InputSource.ofText("text", TEXT))), Locale.FRENCH));
    assertThat(keyboard.words("l'armoire, l'oiseau")).containsExactly("l'armoire", "l'", "oiseau");
    assertThat(keyboard.suggest("Il ferme l'arm")).contains("l'armoire");
    assertThat(keyboard.suggest("Il aime l'ois")).contains("l'oiseau");
  }

  @Test
  void aHistoryThatHasThePairGuardsAndOffersItsWord() throws IOException {
    TypingHistory history = new TypingHistory();
    history.learnWord("de", "l'Aveyron");
    history.learnWord("de", "l'Aveyron");
    history.learnUndo("l'oisaeu", "l'oiseau");
    TypingOptions options = TrainedKeyboard.OPTIONS.withHistory(history);
    assertThat(french().suggest("Il vient d'av", options)).contains("d'Aveyron");
    assertThat(french().commit("Il aime l'oisaeu", options)).endsWith("l'oisaeu");
  }

  @Test
  void predictionsCompleteTheWordAfterIt() throws IOException {
    assertThat(french().predict("L'ois")).containsExactly("L'oiseau");
  }

  @Test
  void aSignThatJoinsLettersKeepsThemOneWord() throws IOException {
    assertThat(TrainedKeyboard.of("ca", "Vaig al col·legi.").words("al col·legi"))
        .containsExactly("al", "col·legi");
  }
}
