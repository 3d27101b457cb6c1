package dev.keygram.evaluation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Suppliers;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.testing.SharedData;
import dev.keygram.typing.Cursor;
import dev.keygram.typing.Position;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds conversion to its quality on a real model, lexicon and phrases. */
class ConversionGateTest {
  private static final List<String> PAIRS =
      List.of("z=zh", "c=ch", "s=sh", "n=l", "f=h", "r=l", "an=ang", "en=eng", "in=ing");

  private static final Supplier<TextScorer> SCORER = Suppliers.memoize(ConversionGateTest::load);

  private static TextScorer load() {
    try {
      return TextScorer.of(new ModelCompiler("exact").compile(SharedData.table("zh-cn")))
          .withLexicon(SharedData.path("pinyin/lexicon.txt.xz"), null);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static TestSet phrases(TestSet.Half half) throws IOException {
    TestSet all = TestSet.readConversion(InputSource.of(SharedData.path("pinyin/phrases.tsv")));
    return TestSet.half(List.of(all), half).get(0);
  }

  private static List<String> firstThree(String reading, List<String> pairs) {
    return SCORER
        .get()
        .newField(TypingOptions.SENTENCE.withFuzzyPairs(pairs))
        .at(0, 0)
        .convert(reading, 3, Cursor.DEFAULT_BEAM)
        .stream()
        .map(route -> String.join("", route.tokens()))
        .toList();
  }

  @Test
  void convertsFullPinyin() throws IOException {
    assertThat(new Evaluator(SCORER.get()).conversion(phrases(TestSet.Half.ALL)).exact())
        .isGreaterThanOrEqualTo(0.3805);
  }

  /** The costs were chosen on the odd half. */
  @ParameterizedTest
  @CsvSource({"0.5, , 0.11, 0.555", "1, , 0.015, 0.2", "0, 0.5, 0.27, 0.74", "0, 0, 0.35, 0.79"})
  void convertsAbbreviatedAndFuzzyPinyinOnHeldOutPhrases(
      double abbreviated, @Nullable Double confused, double exact, double characters)
      throws IOException {
    Evaluator evaluator = new Evaluator(SCORER.get()).abbreviate(abbreviated);
    if (confused != null) {
      evaluator.fuzzyPairs(PAIRS, confused);
    }
    ConversionScore score = evaluator.conversion(phrases(TestSet.Half.EVEN));

    assertThat(score.exact()).isGreaterThanOrEqualTo(exact);
    assertThat(score.characters()).isGreaterThanOrEqualTo(characters);
  }

  @ParameterizedTest
  @CsvSource({
    "celue, 策略",
    "nuedai, 虐待",
    "ni3hao3, 你好",
    "ji1e4, 饥饿",
    "nǐhǎo, 你好",
    "lǜsè, 绿色",
    "bjing, 北京",
    "zhonggrm, 中国人民"
  })
  void givesTheIntendedTextFirst(String reading, String text) {
    assertThat(firstThree(reading, List.of())).first().isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"zongguo, 中国", "liunai, 牛奶", "pinguo, 苹果"})
  void reachesAWordOnlyByItsFuzzyPair(String reading, String text) {
    assertThat(firstThree(reading, List.of("z=zh", "n=l", "in=ing"))).contains(text);
    assertThat(firstThree(reading, List.of("c=ch", "f=h", "en=eng"))).doesNotContain(text);
  }

  /**
   * Works the answers out from the lexicon's lines and the model's unigrams alone. It tries every
   * string of one or two initials, and one in twenty of the longer ones.
   */
  @Test
  void theLikeliestWordWithSomeInitialsIsAmongTheFirstThree() throws IOException {
    Map<String, NavigableMap<Double, List<String>>> byInitials = new TreeMap<>();
    try (LineReader lines =
        LineReader.open(InputSource.of(SharedData.path("pinyin/lexicon.txt.xz")))) {
      while (lines.next()) {
        Position unigram =
            SCORER
                .get()
                .scoreTokens(List.of(lines.field(0)), TypingOptions.SENTENCE)
                .positions()
                .get(0);
        double weight = lines.fieldCount() > 2 ? Float.parseFloat(lines.field(2)) : 0;
        String initials = lines.field(1).replaceAll("([a-z])[a-z]*'?", "$1");
        byInitials
            .computeIfAbsent(initials, unused -> new TreeMap<>())
            .computeIfAbsent(
                (unigram.oov() ? -8 : unigram.log10Prob()) + weight, unused -> new ArrayList<>())
            .add(lines.field(0));
      }
    }
    Random random = new Random(1);
    byInitials.forEach(
        (initials, words) -> {
          if (initials.length() <= 2 || random.nextInt(20) == 0) {
            // With a vowel, the letters could be a full spelling too, unless they are kept apart.
            String typed = initials.matches("[^aeo]*") ? initials : initials.replaceAll("\\B", "'");
            assertThat(firstThree(typed, List.of()))
                .as(typed)
                .containsAnyElementsOf(words.lastEntry().getValue());
          }
        });
  }
}
