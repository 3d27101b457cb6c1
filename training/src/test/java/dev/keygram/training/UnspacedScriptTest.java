package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnspacedScriptTest {
  private static final String CHINESE =
      "我 去 图书馆\n我 买 图书\n他 买 地图\n我 看 书\n他 喝 咖啡\n我 吃 巧克力\n巧 了\n一 克\n𠮷野家 很 近";

  private static TrainedKeyboard chinese() throws IOException {
    return TrainedKeyboard.of(new Trainer().inputKind(InputKind.TOKENIZED), CHINESE);
  }

  @ParameterizedTest
  @CsvSource({
    "th, ฉันดื่มกาแฟที่ร้านอาหาร, ฉันดื่มกา, กาแฟ",
    "lo, ຂ້ອຍຮຽນພາສາລາວ, ຂ້ອຍຮຽນພາ, ພາສາ",
    "km, ខ្ញុំរៀនភាសាអង់គ្លេស, ខ្ញុំរៀនភា, ភាសា",
    "zh, 我们喜欢音乐, 我们喜, 喜欢",
    "ja, 私はコーヒーを飲む, 私はコー, コーヒー"
  })
  void trainingSplitsByTheLocalesDictionary(String tag, String text, String typed, String word)
      throws IOException {
    TrainedKeyboard keyboard = TrainedKeyboard.of(tag, text);
    assertThat(keyboard.words(text)).hasSizeGreaterThan(2);
    keyboard.assertScoresAs(text, String.join(" ", keyboard.words(text)));
    assertThat(keyboard.suggest(typed)).anyMatch(suggestion -> suggestion.startsWith(word));
  }

  @ParameterizedTest
  @CsvSource({"我吃巧克, 2, 巧克力", "我去图书, 2, 图书馆", "😀 OK，他喝咖, 7, 咖啡", "𠮷野, 0, 𠮷野家", "他喝, 2, 咖啡"})
  void theUnfinishedWordIsFoundByTheModelsWords(String typed, int start, String word)
      throws IOException {
    Suggestions answer = chinese().answer(typed, TrainedKeyboard.OPTIONS);
    assertThat(answer.suggestions().stream().map(Suggestion::text)).contains(word);
    assertThat(answer.start()).isEqualTo(start);
    assertThat(answer.end()).isEqualTo(typed.codePointCount(0, typed.length()));
    assertThat(chinese().commit(typed)).isEqualTo(typed);
  }

  @Test
  void predictionsCompleteTheLastWordOfARun() throws IOException {
    assertThat(chinese().predict("我吃巧克")).containsExactly("我吃巧克力");
  }

  @Test
  void wordsOfDifferentStartsShareOneSpan() throws IOException {
    TrainedKeyboard keyboard =
        TrainedKeyboard.of(new Trainer().inputKind(InputKind.TOKENIZED), "看 电影\n看电视");
    assertThat(keyboard.suggest("看电")).containsExactlyInAnyOrder("看电视", "看电影");
  }

  @Test
  void aLongWordALetterWithItsMarksAndHalfWidthKanaAreEachOneToken() throws IOException {
    TrainedKeyboard keyboard =
        TrainedKeyboard.of(
            new Trainer().inputKind(InputKind.TOKENIZED), "ไป สุวรรณภูมิมหานคร\nパン を");
    assertThat(keyboard.words("ไปสุวรรณภูมิมหานครที่"))
        .containsExactly("ไป", "สุวรรณภูมิมหานคร", "ที่");
    assertThat(keyboard.suggest("ไปสุวรรณภูมิมหาน")).contains("สุวรรณภูมิมหานคร");
    keyboard.assertScoresAs("ハ\u309aンを", "パンを");
    TrainedKeyboard.of("ja", "パンを").assertScoresAs("ﾊﾟﾝを", "パンを");
  }

  @Test
  void aModelOfCharactersKnowsLettersWhateverTheirMarks() throws IOException {
    TrainedKeyboard.of(new Trainer().splitCharacters(true), "กิน").assertScoresAs("กัน", "กิน");
  }

  @Test
  void theUsersWordsAreOfferedAndBlockedOnesAreNot() throws IOException {
    TrainedKeyboard keyboard = chinese();
    assertThat(keyboard.suggest("我去颐和", TrainedKeyboard.OPTIONS.withUserWords(List.of("颐和园"))))
        .contains("颐和园");
    assertThat(
            new TrainedKeyboard(keyboard.model(), keyboard.scorer().withBlockedWords(List.of("咖啡")))
                .suggest("他喝咖"))
        .doesNotContain("咖啡");
  }
}
