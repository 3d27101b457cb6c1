package dev.keygram.typing;

import static dev.keygram.typing.Flags.flags;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Flags that need more than a word's own n-grams. */
class ContextFlagsTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "They must of left early. | of>have",
        "She teached me about there culture. | teached>taught there>their",
        "We saw a iguana on the road. | a>an",
        "It took a hour. | a>an",
        "She works at an university. | an>a",
        "I do not want to loose my job. | loose>lose",
        "I here yuo are moving. | here>hear yuo>you"
      })
  void findsEachErrorOfASentence(String text, String expected) {
    assertThat(String.join(" ", flags(ENGLISH, text))).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "We should have gone there last week.",
        "It was an honest mistake by a European firm.",
        "He sent an SMS to a NATO office about a one-way ticket.",
        "You could of course take plan A instead."
      })
  void leavesRightSentencesAlone(String text) {
    assertThat(flags(ENGLISH, text)).isEmpty();
  }

  @Test
  void anErrorTwoWordsAwayDoesNotHideAnother() {
    String text = "We should of gone their last weak.";
    assertThat(flags(ENGLISH, text)).contains("of>have", "weak>week");
    assertThat(flags(ENGLISH, text, TypingOptions.SENTENCE.withFlags(0.4)))
        .containsExactly("of>have", "their>there", "weak>week");
  }

  @Test
  void aLongWordThatIsSpelledByEarGetsItsFix() {
    assertThat(
            flags(ENGLISH, "It is unforchunitly too late.", TypingOptions.SENTENCE.withFlags(0.02)))
        .contains("unforchunitly>unfortunately");
  }

  @Test
  void signsCountTheSameWhetherOrNotTheyAreTokensOfTheirOwn() {
    TypingOptions all = TypingOptions.SENTENCE.normalized().withFlags(0);
    Correction apart =
        ENGLISH
            .scoreTokens(List.of("Well", ",", "I", "think", "its", "fine", ".", "Go"), all)
            .positions()
            .get(4)
            .correction();
    Correction attached =
        ENGLISH
            .scoreTokens(List.of("Well,", "I", "think", "its", "fine.", "Go"), all)
            .positions()
            .get(3)
            .correction();
    assertThat(attached).isNotNull().isEqualTo(apart);
  }

  /** Returns a model in which only some pairs of words go together. */
  private static TextScorer pairs(String... pairs) {
    ReferenceModel model = new ReferenceModel(2);
    for (String pair : pairs) {
      Splitter.on(' ').split(pair).forEach(word -> model.put(List.of(word), -3, -2.5f));
    }
    for (String pair : pairs) {
      model.put(Splitter.on(' ').splitToList(pair), -0.3f, 0);
    }
    return Flags.scorerOf("", model, List.of());
  }

  @Test
  void twoErrorsSideBySideAreBothFoundAndOneDoesNotBlameItsNeighbour() {
    TextScorer scorer = pairs("we bake", "bake bread", "bread daily", "lake shore", "broad river");
    assertThat(flags(scorer, "we lake broad daily")).containsExactly("lake>bake", "broad>bread");
    assertThat(flags(scorer, "we bake broad daily")).containsExactly("broad>bread");
  }

  @Test
  void aMisspelledNeighbourCountsAsTheWordThatWasMeant() {
    TextScorer scorer = pairs("some fresh", "fresh bread", "broad river");
    assertThat(flags(scorer, "some freesh broad")).containsExactly("freesh>fresh", "broad>bread");
    assertThat(flags(scorer, "some zanzibar broad")).doesNotContain("broad>bread");
  }

  @Test
  void articlesAreNotJudgedInAModelThatPutsEitherBeforeAnySound() {
    TextScorer french = pairs("il a", "a eu", "a aussi", "un an", "an plus");
    assertThat(flags(french, "a aussi", TypingOptions.SENTENCE.withFlags(0.01))).isEmpty();
  }

  @Test
  void aPossessiveThatOnlyTheDictionaryHasIsSuggested() {
    ReferenceModel model = new ReferenceModel(1);
    model.put(List.of("marlowe"), -3, 0);
    TypingOptions all = TypingOptions.SENTENCE.withFlags(0);
    assertThat(flags(Flags.scorerOf("", model, List.of("Marlowe's")), "Marlowes", all))
        .containsExactly("Marlowes>Marlowe's");
  }
}
