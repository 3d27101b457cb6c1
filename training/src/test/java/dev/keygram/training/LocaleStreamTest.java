package dev.keygram.training;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.typing.RawTextField;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.typing.keyboard.Suggestions;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LocaleStreamTest {
  private static final String TEXT =
      "L'ami de M. Roux ouvre l'école jusqu'au 3. soir. Die Straße. Ο δρόμος; Işık için. 저는 학교에 가요."
          + " فتح الباب ฉันดื่มกาแฟ 我们喜欢音乐。パンを";
  private static final List<String> PIECES =
      List.of(
          " ", " ", ".", "'", "’", ";", "l", "M", "3", "ami", "jusqu", "STRASSE", "ΔΡΟΜΟΣ", "I",
          "학", "ㄱ", "\u064e", "فتح", "กา", "แฟ", "\u0e48", "喜", "欢", "ﾊ", "ﾟ", "ン", "\u0301", "·",
          "");

  @ParameterizedTest
  @ValueSource(strings = {"fr", "de", "el", "tr", "ko", "ar", "th"})
  void afterAnyEditsAFieldEqualsAFreshCall(String tag) throws IOException {
    TextScorer scorer = TrainedKeyboard.of(tag, TEXT).scorer();
    TypingOptions options = TypingOptions.SENTENCE.withMarkers(true, false).withFlags(0);
    RawTextField field = scorer.newRawField(options);
    field.replace(0, 0, TEXT);
    Random random = new Random(tag.hashCode());
    for (int edit = 0; edit < 400; edit++) {
      int start = random.nextInt(field.length() + 1);
      field.replace(
          start,
          Math.min(field.length(), start + random.nextInt(5)),
          PIECES.get(random.nextInt(PIECES.size())));
      assertThat(field.view())
          .as("%s", field.text())
          .isEqualTo(scorer.scoreText(field.text(), options));
      int cursor = random.nextInt(field.length() + 1);
      Suggestions answer = field.suggest(cursor, List.of(), 3);
      assertThat(answer).isEqualTo(scorer.suggest(field.text(), cursor, List.of(), 3, options));
      assertThat(cursor).isBetween(answer.start(), answer.end());
    }
  }
}
