package dev.keygram.typing;

import static dev.keygram.typing.Flags.flags;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpellingTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());
  private static final TypingOptions FLAGS = TypingOptions.SENTENCE.withFlags();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "I got a letter form my mother. | form>from",
        "Teh meeting is over. | Teh>The",
        "We will talk tommorow morning. | tommorow>tomorrow",
        "I dont know what to say. | dont>don't",
        "I think your going to like it. | your>you're",
        "It is better then nothing. | then>than",
        "That is so beutifull. | beutifull>beautiful",
        "Do you have a fotograf of him? | fotograf>photograph",
        "I can do it with out you. | with out>without",
        "We went tothe store. | tothe>to the",
        "Thank you very mych. | mych>much"
      })
  void correctsEachKindOfSlip(String text, String flag) {
    assertThat(flags(ENGLISH, text, FLAGS)).containsExactly(flag);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "I got a letter from my mother.",
        "I met Jhon Wrigth and Anneke at the office.",
        "We asked the WHCA about it.",
        "It costs 1,200.50 or 3x4 on the 21st.",
        "See https://exmaple.org/teh or write to teh@exmaple.org today.",
        "Call parseInt or max_lenght in /usr/lcoal/bin now.",
        "Thanks @teh_usr #recieve \ud83d\ude00",
        "He said \u043f\u0440\u0438\u0432\u0435\u0442 and \u4f60\u597d to us.",
        "Please fill in the form. My mother has it."
      })
  void leavesAloneWhatIsNotASlip(String text) {
    assertThat(flags(ENGLISH, text, FLAGS)).isEmpty();
  }

  @Test
  void leavesAloneAWordThatIsStillBeingTyped() {
    TypingOptions typing = FLAGS.withMarkers(true, false);
    assertThat(flags(ENGLISH, "Thank you very muc", typing)).isEmpty();
    assertThat(flags(ENGLISH, "Thank you very muc ", typing)).containsExactly("muc>much");
  }

  @Test
  void aUsersWordsAreRightAndAreSuggested() {
    TypingOptions own = FLAGS.withUserWords(List.of("Teh", "Zorblatt"));
    assertThat(flags(ENGLISH, "Where is teh car?", own)).isEmpty();
    assertThat(flags(ENGLISH, "We asked zorblat about it.", own))
        .containsExactly("zorblat>Zorblatt");
  }

  @Test
  void aConfusionSetLinksWordsThatLookNothingAlike() {
    String text = "Thank you very many for your help.";
    assertThat(flags(ENGLISH, text, FLAGS)).isEmpty();
    assertThat(flags(ENGLISH, text, FLAGS.withConfusionSets(List.of(List.of("many", "much")))))
        .containsExactly("many>much");
  }

  @Test
  void aDictionaryWordIsNoNonWord() {
    NgramTable table =
        TestModels.table(
            RandomModels.normalized(new Random(1), 2, 5).toArpa().replace("w1", "house"));
    TypingOptions all = TypingOptions.SENTENCE.withFlags(0);
    for (String format : Models.formats()) {
      TextScorer scorer =
          TextScorer.of(new ModelCompiler(format).dictionary(List.of("Mouse")).compile(table));
      assertThat(flags(scorer, "mouse houze", all)).as(format).containsExactly("houze>house");
    }
  }

  @Test
  void falsePositivesRaiseFewConfidentFlags() {
    NgramTable table = Models.toTable(TestModels.starter());
    TextScorer leaky =
        TextScorer.of(new ModelCompiler("bloomier").falsePositiveRate(1.0 / 64).compile(table));
    // A text that the model itself would write has no errors.
    Random random = new Random(1);
    TextField field = ENGLISH.newField(TypingOptions.SENTENCE.withMarkers(true, false));
    List<String> words = new ArrayList<>();
    for (int i = 0; i < 4000; i++) {
      words.add(field.at(i, i).predict("", 200).get(random.nextInt(200)).text());
      field.replace(i, i, words.subList(i, i + 1));
    }
    String text = String.join(" ", words);
    assertThat(flags(leaky, text, FLAGS))
        .hasSizeLessThanOrEqualTo(flags(ENGLISH, text, FLAGS).size() + 4);
  }

  @Test
  void aLanguageFileReplacesWhatItNames(@TempDir Path folder) throws IOException {
    ReferenceModel words = new ReferenceModel(1);
    List.of("maison", "raison", "\u00e9t\u00e9").forEach(word -> words.put(List.of(word), -1, 0));
    TextScorer scorer = TextScorer.of(TestModels.compile(words.toArpa(), "exact"));
    TypingOptions all = TypingOptions.SENTENCE.withFlags(0);
    for (String neighbour : List.of("m", "r")) {
      Path file =
          Files.writeString(
              folder.resolve("language"),
              "keys z" + neighbour + "\nsound\nweight neighbour-key 2 2\n");
      assertThat(flags(scorer.withLanguage(file, null), "zaison ete", all))
          .containsExactly("zaison>" + neighbour + "aison", "ete>\u00e9t\u00e9");
    }
    Path bad = Files.writeString(folder.resolve("bad"), "# fine\nweight swap heavy\n");
    assertThatThrownBy(() -> scorer.withLanguage(bad, null))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("line 2");
  }
}
