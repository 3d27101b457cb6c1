package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.Guess;
import dev.keygram.typing.TextField;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AbbreviationTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "en | Ask Mrs. Brown, i.e. our U.K. agent, at ten. They wait. So do I. Come. | ask they so"
            + " come",
        "und | Tell Prof. Green and J. Black. Go now. | tell go",
        "de | Frag Hr. Braun bzw. z. B. Anna am 3. Mai. Es ist ein Test. Komm. | frag es komm",
        "fr | Voici M. Blanc et Mme. Noir, c.-à-d. nos amis. Entrez. | voici entrez",
        "es | Vino la Sra. Ruiz. Luego salió. | vino luego",
        "el | Ήρθε ο κ. Νίκος; Ναι. | ήρθε ναι"
      })
  void noAbbreviationEndsASentenceInTraining(String tag, String text, String firstWords)
      throws IOException {
    String arpa =
        TestModels.arpa(
            new Trainer()
                .order(2)
                .locale(Locale.forLanguageTag(tag))
                .train(List.of(InputSource.ofText("text", text))));
    assertThat(Pattern.compile("<s> (\\S+)").matcher(arpa).results().map(found -> found.group(1)))
        .containsExactlyInAnyOrderElementsOf(Splitter.on(' ').split(firstWords));
  }

  @ParameterizedTest
  @ValueSource(strings = {"I saw Mr", "we asked mrs", "They visited St", "Take fruit, e.g"})
  void norInTyping(String text) {
    TextScorer scorer = TextScorer.of(TestModels.starter());
    List<Guess> expected = predict(scorer, scorer.tokenize(text));
    assertThat(predict(scorer, scorer.tokenize(text + ". "))).isEqualTo(expected);
    assertThat(predict(scorer, Splitter.on(' ').splitToList(text + "."))).isEqualTo(expected);
    assertThat(predict(scorer, scorer.tokenize(text + "! "))).isEqualTo(predict(scorer, List.of()));
    TrainedKeyboard keyboard = new TrainedKeyboard(TestModels.starter(), scorer);
    assertThat(keyboard.suggest(text + ". ")).isEqualTo(keyboard.suggest(text + " "));
  }

  private static List<Guess> predict(TextScorer scorer, List<String> tokens) {
    TextField field = scorer.newField(TypingOptions.SENTENCE.normalized());
    field.replace(0, 0, tokens);
    return field.at(tokens.size(), tokens.size()).predict("", 3);
  }
}
