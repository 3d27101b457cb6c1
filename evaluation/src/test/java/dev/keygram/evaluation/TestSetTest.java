package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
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

  @Test
  void anEmptyHalfIsRefused() {
    assertThatThrownBy(
            () -> texts(List.of(spelling("a cot\ta cat", "a cat\ta cat")), TestSet.Half.EVEN))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("typos", "even half");
  }
}
