package dev.keygram.typing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.formats.testing.TestModels;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RawTextTest {
  private static final TextScorer ENGLISH = TextScorer.of(TestModels.starter());

  private static List<Span> spans(TextScorer scorer, String text) {
    return scorer.scoreText(text, TypingOptions.SENTENCE).spans();
  }

  private static TextScorer withWords(String... words) {
    ReferenceModel model = new ReferenceModel(1);
    Arrays.stream(words).forEach(word -> model.put(List.of(word), -2, 0));
    return TextScorer.of(TestModels.compile(model.toArpa(), "exact"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Hello, World! | hello world",
        "It\u2019s \u201cfine\u201d\u2014really... | it's fine really",
        "'quoted' dogs' (sic) | quoted dogs sic",
        "Pay $1,200.50 by 10:30. | pay 1,200.50 by 10:30",
        "see https://example.org/a?b=c, or me@example.org | see https://example.org/a?b=c or"
            + " me@example.org",
        "zig-zagging\u00a0yes/no | zig zagging yes no",
        "cafe\u0301 hy\u00adphen | caf\u00e9 hyphen",
        "So do I. | so do i"
      })
  void fitsOrdinaryTextToALowerCaseModel(String text, String tokens) {
    assertThat(spans(ENGLISH, text)).extracting(Span::text).isEqualTo(SharedData.split(tokens));
  }

  @Test
  void scoresAsItsTokensDo() {
    assertThat(ENGLISH.scoreText("Don\u2019t go, MOTHER!", TypingOptions.SENTENCE).log10Prob())
        .isEqualTo(TestModels.starter().scoreSentence(List.of("don't", "go", "mother")));
  }

  @Test
  void offsetsCountCodePoints() {
    assertThat(spans(ENGLISH, "\ud83d\ude00 Hi  there"))
        .containsExactly(new Span("hi", 2, 4), new Span("there", 6, 11));
  }

  @Test
  void followsTheModelsCaseAndKeepsThePunctuationThatItHas() {
    assertThat(spans(withWords("THIS", "IS", ","), "this, is!"))
        .extracting(Span::text)
        .containsExactly("THIS", ",", "IS");
    assertThat(spans(withWords("Paris", "in"), "In paris"))
        .extracting(Span::text)
        .containsExactly("in", "Paris");
  }

  @Test
  void splitsUnspacedScriptsIntoTheModelsWords() {
    assertThat(
            spans(
                withWords("\u4e2d\u6587", "\u4e2d", "\u6587", "\u597d"),
                "\u4e2d\u6587\u597d\u3002"))
        .extracting(Span::text)
        .containsExactly("\u4e2d\u6587", "\u597d");
  }

  @Property(tries = 300, seed = "1")
  void anyTextGivesSpansInOrderThatCoverEachLetter(@ForAll long seed) {
    Random random = new Random(seed);
    int[] alphabet =
        "aZ9 .'-/@\u2019\u0301\u00ad\u200d\u4e2d\u0130\u00df\ud83d\ude00\t\0"
            .codePoints()
            .toArray();
    int[] chars =
        random.ints(random.nextInt(30), 0, alphabet.length).map(i -> alphabet[i]).toArray();
    int at = 0;
    for (Span span :
        ENGLISH
            .scoreText(new String(chars, 0, chars.length), TypingOptions.SENTENCE.withFlags(0))
            .spans()) {
      assertThat(span.start()).isBetween(at, span.end() - 1);
      Arrays.fill(chars, span.start(), span.end(), ' ');
      at = span.end();
    }
    assertThat(Arrays.stream(chars).filter(Character::isLetterOrDigit)).isEmpty();
  }
}
