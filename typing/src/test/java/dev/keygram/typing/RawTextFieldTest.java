package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.google.common.reflect.Reflection;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.RandomEdits;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.typing.internal.text.Splices;
import dev.keygram.typing.keyboard.Touch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RawTextFieldTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());
  private static final TypingOptions TYPING = TypingOptions.SENTENCE.withMarkers(true, false);
  private static final String HAN = "\u4e00\u4e8c\u4e09\u56db\u4e94\u516d\u0e01\u0e34";
  private static final List<String> PIECES =
      List.of(
          " ",
          " ",
          " ",
          "\n",
          ".",
          ",",
          "'",
          "\u2019",
          "-",
          "_",
          "@",
          "/",
          "a",
          "e",
          "s",
          "I",
          "7",
          "\u0301",
          "\u200d",
          "\u00ad",
          "\ud83d\ude00",
          "\ud835\udc00",
          "\ud83d",
          "\ude00",
          "\u4e2d",
          "\u0e34",
          "");

  /** Holds what a client would: the text, and the results as the changes give them. */
  static final class Mirror {
    final RawTextField field;
    final List<Integer> text = new ArrayList<>();
    final List<Span> spans = new ArrayList<>();
    final List<Position> positions = new ArrayList<>();
    @Nullable Position sentenceEnd;

    Mirror(RawTextField field) {
      this.field = field;
    }

    void replace(int start, int end, String added) {
      List<Integer> chars =
          added.codePoints().map(c -> c >= 0xd800 && c <= 0xdfff ? 0xfffd : c).boxed().toList();
      Splices.replace(text, start, end, chars);
      int shift = chars.size() - (end - start);
      RawTextField.Changes changes = field.replace(start, end, added);
      int after = changes.first() + changes.removed();
      spans
          .subList(after, spans.size())
          .replaceAll(span -> new Span(span.text(), span.start() + shift, span.end() + shift));
      Splices.replace(spans, changes.first(), after, changes.spans());
      Splices.replace(positions, changes.first(), after, changes.positions());
      for (int index : changes.indexes()) {
        assertThat(positions.set(index, field.position(index))).isNotEqualTo(field.position(index));
      }
      sentenceEnd = changes.sentenceEnd() ? field.sentenceEnd() : sentenceEnd;
    }

    void editAtRandom(Random random, String added) {
      int start =
          random.nextInt(3) == 0
              ? Math.max(0, text.size() - random.nextInt(3))
              : random.nextInt(text.size() + 1);
      int removed = random.nextInt(10) == 0 ? random.nextInt(60) : random.nextInt(3);
      replace(start, Math.min(text.size(), start + removed), added);
    }

    void assertEqualsAFreshCall(TextScorer scorer, TypingOptions options) {
      String whole = text.stream().map(Character::toString).collect(Collectors.joining());
      assertThat(field.text()).isEqualTo(whole);
      assertThat(field.length()).isEqualTo(text.size());
      assertThat(new ScoredText(positions, spans, sentenceEnd))
          .as("%s", whole)
          .isEqualTo(scorer.scoreText(whole, options))
          .isEqualTo(field.view());
    }
  }

  private static String piece(Random random) {
    return random.nextInt(3) > 0
        ? PIECES.get(random.nextInt(PIECES.size()))
        : String.join(" ", RandomEdits.next(random, 0).tokens());
  }

  private static String han(Random random, int length) {
    return random
        .ints(length, 0, HAN.length())
        .mapToObj(i -> HAN.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  /** Returns a model of overlapping words, many of them equally likely. */
  private static LanguageModel unspacedModel(Random random, int words) {
    ReferenceModel model = new ReferenceModel(1);
    for (int i = 0; i < words; i++) {
      model.put(List.of(han(random, 1 + random.nextInt(3))), -1 - random.nextInt(3), 0);
    }
    model.put(List.of("\u4e00\u4e8c".repeat(6)), -1, 0);
    return TestModels.compile(model.toArpa(), "exact");
  }

  @Property(tries = 200, seed = "1")
  void afterAnyEditsTheChangesAddUpToAFreshCall(@ForAll long seed) {
    Random random = new Random(seed);
    TypingOptions options =
        TypingOptions.SENTENCE.withMarkers(random.nextBoolean(), random.nextInt(3) == 0);
    options = random.nextInt(4) > 0 ? options.withFlags(random.nextDouble()) : options;
    Mirror mirror = new Mirror(ENGLISH.newRawField(options));
    assertThat(mirror.field.view()).isEqualTo(ENGLISH.scoreText("", options));
    for (int i = 0; i < 40; i++) {
      mirror.editAtRandom(random, piece(random));
      mirror.assertEqualsAFreshCall(ENGLISH, options);
    }
  }

  @Property(tries = 100, seed = "2")
  void soTheyDoInAScriptWithoutSpaces(@ForAll long seed) {
    Random random = new Random(seed);
    TextScorer scorer = TextScorer.of(unspacedModel(random, 5 + random.nextInt(150)));
    Mirror mirror = new Mirror(scorer.newRawField(TYPING));
    mirror.replace(0, 0, han(random, 150));
    for (int i = 0; i < 40; i++) {
      String added =
          switch (random.nextInt(10)) {
            case 0 -> piece(random);
            case 1, 2 -> "\u4e00\u4e8c".repeat(random.nextInt(8));
            default -> han(random, random.nextInt(4));
          };
      mirror.editAtRandom(random, added);
      mirror.assertEqualsAFreshCall(scorer, TYPING);
    }
  }

  @Test
  void aWordIsNeitherFlaggedNorEvidenceUntilItIsFinished() {
    TypingOptions options = TYPING.withFlags(0).normalized();
    RawTextField field = ENGLISH.newRawField(options);
    field.replace(0, 0, "a letter form mothr");
    assertThat(field.view().positions().subList(0, 3))
        .isEqualTo(ENGLISH.scoreTokens(List.of("a", "letter", "form"), options).positions());
    assertThat(field.position(3).correction()).isNull();

    RawTextField.Changes changes = field.replace(19, 19, " ");
    assertThat(changes.spans()).isEmpty();
    assertThat(changes.indexes()).contains(3);
    assertThat(field.position(3).correction().suggestions()).contains("mother");

    assertThat(field.replace(19, 20, "").indexes()).contains(3);
    assertThat(field.position(3).correction()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"a letter, ", ", ", " ", "aaaaaaaaaa"})
  void anEditsLookupsDoNotGrowWithTheText(String filler) {
    LanguageModel model = TestModels.starter();
    // The count varies a little with the n-grams that the field happens to have kept.
    long inShortText = lookupsForAnEdit(model, filler, 50);
    // An edit inside one unknown word changes no id, and takes none.
    assertThat(lookupsForAnEdit(model, filler, 5000))
        .isBetween(filler.contains(" ") ? 1L : 0L, 2 * inShortText);
  }

  @Test
  void norDoTheyInATextWithoutSpaces() {
    Random random = new Random(3);
    LanguageModel model = unspacedModel(random, 60);
    String filler = han(random, 40);
    assertThat(lookupsForAnEdit(model, filler, 2000))
        .isBetween(1L, 2 * lookupsForAnEdit(model, filler, 4));
  }

  private static long lookupsForAnEdit(LanguageModel model, String filler, int repeats) {
    long[] lookups = {0};
    LanguageModel counting =
        Reflection.newProxy(
            LanguageModel.class,
            (proxy, method, args) -> {
              if (method.getName().equals("score")) {
                lookups[0] += args.length == 3 ? 1 : (int) args[1];
              }
              return method.invoke(model, args);
            });
    RawTextField field = TextScorer.of(counting).newRawField(TYPING.withFlags(0.5));
    field.replace(0, 0, filler.repeat(repeats));
    lookups[0] = 0;
    field.replace(field.length() / 2, field.length() / 2, filler.substring(0, 1) + "s");
    return lookups[0];
  }

  @Property(tries = 30, seed = "4")
  void suggestsAsAFreshCallOnTheWholeText(@ForAll long seed) {
    Random random = new Random(seed);
    RawTextField field = ENGLISH.newRawField(TYPING);
    while (field.length() < 900) {
      field.replace(field.length(), field.length(), piece(random) + " ");
    }
    for (int i = 0; i < 10; i++) {
      int cursor = random.nextInt(field.length() + 1);
      List<Touch> touches = Collections.nCopies(random.nextInt(cursor + 1), new Touch(3, 1));
      assertThat(field.suggest(cursor, touches, 3))
          .isEqualTo(ENGLISH.suggest(field.text(), cursor, touches, 3, TYPING));
    }
  }

  @Test
  void aBadRangeOrCursorChangesNothing() {
    RawTextField field = ENGLISH.newRawField(TYPING);
    field.replace(0, 0, "a \ud83d\ude00");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> field.replace(1, 4, ""))
        .withMessageContaining("[1, 4)");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> field.suggest(4, List.of(), 3))
        .withMessageContaining("cursor");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> field.suggest(0, List.of(Touch.NONE), 3))
        .withMessageContaining("touches");
    assertThat(field.text()).isEqualTo("a \ud83d\ude00");
  }

  @Test
  void itsSizeFollowsItsText() {
    RawTextField field = ENGLISH.newRawField(TYPING);
    field.replace(0, 0, " ".repeat(10_000));
    assertThat(field.estimatedBytes()).isGreaterThan(40_000);
    field.replace(0, 10_000, "");
    assertThat(field.estimatedBytes()).isEqualTo(ENGLISH.newRawField(TYPING).estimatedBytes());
  }
}
