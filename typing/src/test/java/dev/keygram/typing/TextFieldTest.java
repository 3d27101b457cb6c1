package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import com.google.common.reflect.Reflection;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomEdits;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.internal.text.Splices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFieldTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());

  private static TypingOptions options(Random random) {
    TypingOptions options =
        TypingOptions.SENTENCE.withMarkers(random.nextBoolean(), random.nextBoolean());
    options = random.nextBoolean() ? options.normalized() : options;
    return random.nextInt(4) > 0 ? options.withFlags(random.nextDouble()) : options;
  }

  @Property(tries = 150, seed = "1")
  void afterAnyEditsTheChangesAddUpToAFreshScore(@ForAll long seed) {
    Random random = new Random(seed);
    TypingOptions options = options(random);
    TextField field = ENGLISH.newField(options);
    List<String> tokens = new ArrayList<>();
    List<Position> seen = new ArrayList<>();
    for (int i = 0; i < 25; i++) {
      RandomEdits.Step step = RandomEdits.next(random, tokens.size());
      Splices.replace(tokens, step.start(), step.end(), step.tokens());
      Splices.replace(
          seen, step.start(), step.end(), Collections.nCopies(step.tokens().size(), null));
      for (int index : field.replace(step.start(), step.end(), step.tokens()).indexes()) {
        assertThat(seen.set(index, field.position(index))).isNotEqualTo(field.position(index));
      }
      ScoredText fresh = ENGLISH.scoreTokens(tokens, options);
      assertThat(seen).as("%s", tokens).isEqualTo(fresh.positions());
      assertThat(field.sentenceEnd()).isEqualTo(fresh.sentenceEnd());
    }
  }

  @Property(tries = 100, seed = "2")
  void editsScoreLikeTheReferenceAtAnyOrder(@ForAll long seed) {
    Random random = new Random(seed);
    ReferenceModel reference = RandomModels.quirky(random);
    TextField field =
        TextScorer.of(TestModels.compile(reference.toArpa(), "exact"))
            .newField(TypingOptions.SENTENCE.withMarkers(false, false));
    List<String> tokens = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      int start = random.nextInt(tokens.size() + 1);
      int end = Math.min(tokens.size(), start + random.nextInt(3));
      List<String> added = RandomModels.text(reference, random, random.nextInt(9));
      Splices.replace(tokens, start, end, added);
      field.replace(start, end, added);
    }
    for (int i = 0; i < tokens.size(); i++) {
      assertThat((double) field.position(i).log10Prob())
          .isCloseTo(reference.log10Prob(tokens.subList(0, i + 1)), within(1e-3));
    }
  }

  @Test
  void anAppendedWordTakesOneLookup() {
    long[] lookups = {0};
    TextField field = counting(lookups).newField(TypingOptions.SENTENCE.withMarkers(true, false));
    field.replace(0, 0, List.of("see"));
    lookups[0] = 0;
    for (String word : List.of("you", "at", "the", "station", "in", "the", "morning")) {
      field.replace(field.size(), field.size(), List.of(word));
    }
    assertThat(lookups[0]).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"word", ","})
  void anEditsLookupsDoNotGrowWithTheText(String filler) {
    // The count varies a little with the n-grams that the field happens to have kept.
    assertThat(lookupsForAnEdit(filler, 5000)).isBetween(1L, 2 * lookupsForAnEdit(filler, 50));
  }

  /** Returns a scorer that counts the words that it has its model score. */
  private static TextScorer counting(long[] lookups) {
    LanguageModel model = TestModels.starter();
    LanguageModel counting =
        Reflection.newProxy(
            LanguageModel.class,
            (proxy, method, args) -> {
              if (method.getName().equals("score")) {
                lookups[0] += args.length == 3 ? 1 : (int) args[1];
              }
              return method.invoke(model, args);
            });
    return TextScorer.of(counting);
  }

  private static long lookupsForAnEdit(String filler, int length) {
    long[] lookups = {0};
    TextField field =
        counting(lookups).newField(TypingOptions.SENTENCE.normalized().withFlags(0.5));
    field.replace(0, 0, Collections.nCopies(length, filler));
    lookups[0] = 0;
    field.replace(length / 2, length / 2 + 1, List.of("form"));
    return lookups[0];
  }

  @Test
  void aBadRangeChangesNothing() {
    TextField field = ENGLISH.newField(TypingOptions.SENTENCE);
    field.replace(0, 0, List.of("a", "b"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> field.replace(1, 3, List.of()))
        .withMessageContaining("[1, 3)");
    assertThat(field.size()).isEqualTo(2);
  }
}
