package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.keygram.evaluation.internal.testset.Example;
import dev.keygram.evaluation.internal.testset.KeyboardCase;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.typing.keyboard.Touch;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TestSetTest {
  private static TestSet spelling(String... lines) throws IOException {
    return TestSet.readSpelling(InputSource.ofText("typos", String.join("\n", lines)));
  }

  private static List<List<String>> texts(List<TestSet> sets, TestSet.Half half)
      throws IOException {
    return TestSet.half(sets, half).stream().map(TestSet::intendedTexts).toList();
  }

  @Test
  void aSentenceStaysInOneHalfWhateverItsFileCaseOrPunctuation() throws IOException {
    List<TestSet> sets =
        List.of(
            spelling("a cot\tA cat.", "a cat\ta cat", "a dig\ta dog", "a hen\ta hen"),
            spelling("a cow\ta cow", "a dug\tA DOG!", "", "a pog\ta pig"));

    assertThat(texts(sets, TestSet.Half.ODD))
        .containsExactly(List.of("A cat.", "a cat", "a dog"), List.of("a cow", "A DOG!"));
    assertThat(texts(sets, TestSet.Half.EVEN)).containsExactly(List.of("a hen"), List.of("a pig"));
  }

  @Test
  void theSentencesOfATrainingTextAreLeftOutWhateverTheirCaseOrPunctuation() throws IOException {
    List<TestSet> sets = List.of(spelling("a cot\tA cat.", "a dig\ta dog"));
    assertThat(
            TestSet.without(sets, InputSource.ofText("text", "a dig\n\nA CAT!\n"))
                .get(0)
                .intendedTexts())
        .containsExactly("a dog");
    assertThatThrownBy(() -> TestSet.without(sets, InputSource.ofText("text", "a cat\na dog\n")))
        .hasMessageContaining("none of its sentences is left");
  }

  @Property(tries = 20, seed = "1")
  void theHalvesShareNoSentenceAndLoseNoLine(@ForAll long seed) throws IOException {
    List<String> lines = new ArrayList<>(List.of("first\tfirst", "second\tsecond"));
    new Random(seed).ints(60, 0, 40).forEach(sentence -> lines.add("typed\tmeant" + sentence));
    List<TestSet> sets = List.of(spelling(lines.toArray(String[]::new)));
    List<String> odd = texts(sets, TestSet.Half.ODD).get(0);
    List<String> even = texts(sets, TestSet.Half.EVEN).get(0);

    assertThat(odd).doesNotContainAnyElementsOf(even);
    assertThat(Iterables.concat(odd, even))
        .containsExactlyInAnyOrderElementsOf(sets.get(0).intendedTexts());
  }

  private static TestSet keyboard(String... lines) throws IOException {
    return TestSet.readKeyboard(InputSource.ofText("cases", String.join("\r\n", lines)));
  }

  @Test
  void keyboardCasesKeepTheirSpacesAndMayLackTheirLastColumns() throws IOException {
    TestSet set =
        keyboard("\tI\tI", "", "I \tfind\tfi d\tfi \t", "\"So, I \"\tam\tan\ta\t\"- 1.5,-2\"\t\t");

    assertThat(set.keyboardCases())
        .containsExactly(
            new KeyboardCase("", "I", "I", "", List.of()),
            new KeyboardCase("I ", "find", "fi d", "fi ", List.of()),
            new KeyboardCase("So, I ", "am", "an", "a", List.of(Touch.NONE, new Touch(1.5f, -2))));
  }

  @Test
  void quotesAroundAWordWereTypedUnlessEveryCellHasThem() throws IOException {
    assertThat(keyboard("\"\"\t\"hi\"\t\"hu\"", "\t\"hi\"\t\"hu\"").keyboardCases())
        .extracting(KeyboardCase::typed)
        .containsExactly("hu", "\"hu\"");
  }

  @Test
  void aBrokenKeyboardCaseIsNamedByLineAndCauseButNotQuoted() {
    Map.of(
            "secret\tsecret",
            "found 2",
            "\tsecret\tsecret\t\t\tmore",
            "found 6",
            "secret \t\tx",
            "column 2",
            "\tsecret\t ",
            "column 3",
            "secret\ta\ta",
            "must end with its space",
            "\tsecret\t" + "secret".repeat(2000),
            "longer than 1000",
            "\tsecret\tsecret\tx",
            "column 4",
            "\tsecret\tsecret\t\t- -",
            "6 characters that were typed, but has 2",
            "\tsecret\tab\t\t- 1;2",
            "touch 2",
            "\tsecret\tab\t\t1,2,3 -",
            "touch 1")
        .forEach(
            (line, cause) ->
                assertThatThrownBy(() -> keyboard("\ta\ta", line))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("cases, line 2", cause)
                    .hasMessageNotContaining("secret"));
  }

  @Test
  void keyboardCasesAreSplitByWholeSentenceTogetherWithSpellingSets() throws IOException {
    List<TestSet> sets =
        List.of(
            keyboard(
                "\tA\tA",
                "A \tcat\tcot",
                "\tA\tS",
                "A \then\then",
                "A hen \tsat\tsat",
                "\tHi\tHi",
                "\ta\ta",
                "a \tCAT\tCAT",
                "\tNo\tNo",
                "\tA\tA",
                "A \tdog\tdig"),
            spelling("a dug\ta dog.", "hi\thi", "a cow\ta cow", "a pog\ta pig"));

    assertThat(texts(sets, TestSet.Half.ODD))
        .containsExactly(
            List.of("A cat", "Hi", "a CAT", "No", "A dog"), List.of("a dog.", "hi", "a cow"));
    assertThat(texts(sets, TestSet.Half.EVEN))
        .containsExactly(List.of("A hen sat"), List.of("a pig"));
    assertThat(TestSet.half(sets, TestSet.Half.EVEN).get(0).keyboardCases())
        .extracting(KeyboardCase::typed)
        .containsExactly("S", "hen", "sat");
  }

  @Test
  void pairsMayHaveSpacesAndDoNotMoveSentencesBetweenHalves() throws IOException {
    TestSet pairs =
        TestSet.readPairs(InputSource.ofText("pairs", "alot\ta lot\nwith out\twithout\n"));

    assertThat(pairs.pairs()).extracting(Example::typed).containsExactly("alot", "with out");
    assertThat(texts(List.of(pairs, spelling("no\tno", "a lot\ta lot")), TestSet.Half.EVEN))
        .containsExactly(List.of("without"), List.of("a lot"));
  }

  @Test
  void anEmptyHalfIsRefused() {
    assertThatThrownBy(
            () -> texts(List.of(spelling("a cot\ta cat", "a cat\ta cat")), TestSet.Half.EVEN))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("typos", "even half");
  }
}
