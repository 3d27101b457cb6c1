package dev.keygram.typing;

import static dev.keygram.typing.Flags.flags;
import static dev.keygram.typing.Flags.scorerOf;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Splitter;
import dev.keygram.formats.testing.ReferenceModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnspacedFlagsTest {
  private static final String THAI_WORDS = "ผม ซื้อ ผลไม้ มะม่วง ที่ โรงพยาบาล";
  private static final TextScorer THAI = scorerOf("", THAI_WORDS);
  private static final String LETTERS = "กขคง一二";

  @ParameterizedTest
  @CsvSource({
    "ผมซื้อมะมวงที่โรงพยาบาล, มะมวง>มะม่วง",
    "ผมซื้อมะม่วงที่โรงพยาบาน, โรงพยาบาน>โรงพยาบาล",
    "ผมซื้อผไลม้, ผไลม้>ผลไม้",
    "😀 ผมซื้อผลลไม้ที่, ผลลไม้>ผลไม้",
    "ผมซื้อนะม่วง, นะม่วง>มะม่วง",
    "ผมซื้อผลไม้้, ผลไม้้>ผลไม้"
  })
  void aMisspelledWordGetsOneFlagOverAllItsTokens(String text, String flag) {
    assertThat(flags(THAI, text)).containsExactly(flag);
  }

  @ParameterizedTest
  @CsvSource({
    "ខ្ញុំ ទៅ សាលារៀន, ខ្ញុំទៅសាលរៀន, សាលរៀន>សាលារៀន",
    "ຂ້ອຍ ໄປ ໂຮງຮຽນ, ຂ້ອຍໄປໂຮງຮນ, ໂຮງຮນ>ໂຮງຮຽນ",
    "ကျောင်းသား စာအုပ်, ကျောင်သားစာအုပ်, ကျောင်သား>ကျောင်းသား",
    "私 は チョコレート が 好き, 私はチョコレトが好き, チョコレト>チョコレート",
    "我们 去 图书馆, 我们去图书管, 图书管>图书馆"
  })
  void soItDoesInEveryScriptWithoutSpaces(String words, String text, String flag) {
    assertThat(flags(scorerOf("", words), text)).containsExactly(flag);
  }

  @Test
  void aRunOfKnownWordsIsARealWordError() {
    ReferenceModel model = new ReferenceModel(1);
    List.of("巧", "克", "立").forEach(word -> model.put(List.of(word), -5, 0));
    model.put(List.of("巧克力"), -3, 0);
    Correction flag =
        scorerOf("", model, List.of())
            .scoreText("巧克立", Flags.DEFAULT)
            .positions()
            .get(0)
            .correction();
    assertThat(flag).isEqualTo(new Correction(true, flag.confidence(), 3, List.of("巧克力")));
  }

  @Test
  void rightTextAndWordsNearNoneStay() {
    assertThat(flags(THAI, "ผมซื้อมะม่วงที่โรงพยาบาล")).isEmpty();
    assertThat(flags(THAI, "ผมซื้อจักรยาน")).isEmpty();
  }

  @Test
  void aTokenStreamMayHoldTheWordWhole() {
    ScoredText result = THAI.scoreTokens(List.of("ผม", "มะมวง"), Flags.DEFAULT);
    assertThat(result.positions().get(1).correction().suggestions()).containsExactly("มะม่วง");
  }

  @Test
  void validAndBlockedWordsAreLeftAlone() {
    String text = "ผมซื้อมะมวง";
    ReferenceModel model = new ReferenceModel(1);
    Splitter.on(' ').split(THAI_WORDS).forEach(word -> model.put(List.of(word), -1, 0));
    assertThat(flags(scorerOf("", model, List.of("มะมวง")), text)).isEmpty();
    assertThat(flags(THAI, text, Flags.DEFAULT.withUserWords(List.of("มะมวง")))).isEmpty();
    assertThat(flags(THAI.withBlockedWords(List.of("มะมวง")), text)).isEmpty();
    assertThat(flags(THAI.withBlockedWords(List.of("มะม่วง")), text)).isEmpty();
  }

  @Test
  void aWordThatIsBeingTypedIsLeftAlone() {
    TextScorer scorer = scorerOf("", "ผม โรงพยาบาล โรงพยาน");
    String text = "ผมโรงพยาบาล";
    for (int end = 1; end <= text.length(); end++) {
      assertThat(flags(scorer, text.substring(0, end), Flags.DEFAULT.withMarkers(true, false)))
          .isEmpty();
    }
  }

  private static String letters(Random random, int length) {
    return random
        .ints(length, 0, LETTERS.length())
        .mapToObj(i -> LETTERS.substring(i, i + 1))
        .collect(Collectors.joining());
  }

  @Test
  void afterAnyEditsTheChangesAddUpToAFreshCall() {
    Random random = new Random(1);
    int flagged = 0;
    for (int round = 0; round < 60; round++) {
      ReferenceModel model = new ReferenceModel(2);
      List<String> words = new ArrayList<>();
      for (int i = 0; i < 14; i++) {
        words.add(letters(random, 1 + random.nextInt(i < 12 ? 5 : 14)));
        model.put(List.of(words.get(i)), -1 - random.nextInt(3), -random.nextInt(2));
        model.put(List.of(words.get(random.nextInt(i + 1)), words.get(i)), -0.5f, 0);
      }
      TextScorer scorer = scorerOf("", model, List.of(letters(random, 4)));
      TypingOptions options =
          TypingOptions.SENTENCE
              .withMarkers(true, random.nextBoolean())
              .withFlags(random.nextDouble() / 2)
              .withUserWords(List.of(letters(random, 3)));
      RawTextFieldTest.Mirror mirror = new RawTextFieldTest.Mirror(scorer.newRawField(options));
      for (int edit = 0; edit < 60; edit++) {
        List<String> pieces =
            List.of(
                words.get(random.nextInt(words.size())),
                letters(random, 1),
                letters(random, 9),
                "",
                " ",
                "。",
                "a",
                "\u0e34");
        mirror.editAtRandom(
            random, pieces.get(random.nextInt(random.nextBoolean() ? 3 : pieces.size())));
        mirror.assertEqualsAFreshCall(scorer, options);
        int end = 0;
        for (int i = 0; i < mirror.positions.size(); i++) {
          Correction flag = mirror.positions.get(i).correction();
          if (flag != null) {
            assertThat(i).as("flags do not overlap").isGreaterThanOrEqualTo(end);
            end = i + flag.tokens();
            flagged++;
          }
        }
        assertThat(end).isLessThanOrEqualTo(mirror.positions.size());
      }
    }
    assertThat(flagged).isGreaterThan(1000);
  }
}
