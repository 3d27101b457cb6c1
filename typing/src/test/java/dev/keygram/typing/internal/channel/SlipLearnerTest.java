package dev.keygram.typing.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Maps;
import dev.keygram.typing.keyboard.Layout;
import dev.keygram.typing.keyboard.Touch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SlipLearnerTest {
  private static final KeyGeometry KEYS = KeyGeometry.of(Layout.QWERTY);
  private static final SlipCosts START =
      new SlipCosts(
          Maps.toMap(
              List.of(Slip.values()),
              slip -> slip == Slip.MISSING_DOUBLE || slip == Slip.EXTRA_DOUBLE ? 2f : 3f),
          Map.of(),
          0.3f);

  @Test
  void recoversTheRatesAndTheSpreadOfASimulatedTypist() {
    Random random = new Random(1);
    SlipLearner learner = new SlipLearner(START, KEYS);
    for (int i = 0; i < 20_000; i++) {
      // Six different letters, so five places for a swap and six for a repeat.
      List<Layout.Key> keys =
          new ArrayList<>(
              Layout.QWERTY.keys().stream().filter(key -> key.character() != ' ').toList());
      Collections.shuffle(keys, random);
      keys = new ArrayList<>(keys.subList(0, 6));
      String meant = spell(keys);
      double draw = random.nextDouble();
      int at = random.nextInt(5);
      if (draw < 0.05) {
        Collections.swap(keys, at, at + 1);
      } else if (draw < 0.074) {
        keys.add(at, keys.get(at));
      }
      List<Touch> touches =
          keys.stream()
              .map(
                  key ->
                      new Touch(
                          key.x() + 0.1f * (float) random.nextGaussian(),
                          key.y() + 0.1f * (float) random.nextGaussian()))
              .toList();
      learner.add(spell(keys), meant, touches, 1);
    }

    SlipCosts costs = learner.costs();

    assertThat(costs.of(Slip.SWAP)).isCloseTo(2, within(0.05f));
    assertThat(costs.of(Slip.EXTRA_DOUBLE)).isCloseTo(2.4f, within(0.05f));
    assertThat(costs.of(Slip.MISSING_ACCENT)).isEqualTo(3);
    assertThat(costs.touchSpread()).isCloseTo(0.1f, within(0.005f));
  }

  private static String spell(List<Layout.Key> keys) {
    return keys.stream()
        .map(key -> Character.toString(key.character()))
        .collect(Collectors.joining());
  }

  @Test
  void learnsAGroupOfLettersFromSeveralWordsButNotFromOne() {
    SlipLearner learner = new SlipLearner(START, KEYS);
    for (String word : List.of("photo", "graph", "phrase", "elephant", "sphere", "trophy")) {
      learner.add(word.replace("ph", "f"), word, List.of(), 1);
      learner.add("nite", "night", List.of(), 1);
    }

    SlipCosts costs = learner.costs();

    // One word's share of the six is taken off, and the start counts as 100 more chances.
    assertThat(new TypedLetters("dolfin", costs, KEYS).costOf("dolphin"))
        .isCloseTo((float) Math.log10(106 / 5.0), within(1e-4f));
    assertThat(costs.rules().keySet()).noneMatch(rule -> rule.meant().contains("gh"));
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "dont,don't,MISSING_SIGN",
        "cafe,caf\u00e9,MISSING_ACCENT",
        "leter,letter,MISSING_DOUBLE",
        "cst,cat,ADJACENT_KEY",
        "cwt,cat,DIAGONAL_KEY",
        "cpt,cat,FAR_KEY",
        "inbthe,in the,KEY_FOR_SPACE",
        "fi d,find,SPACE_FOR_KEY"
      })
  void namesEachKindOfSlip(String typed, String meant, Slip kind) {
    assertThat(new Alignment(new TypedLetters(typed, START, KEYS), meant, false).steps())
        .extracting(Alignment.Step::slip)
        .filteredOn(Objects::nonNull)
        .containsExactly(kind);
  }
}
