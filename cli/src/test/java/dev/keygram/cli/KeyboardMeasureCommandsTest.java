package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeyboardMeasureCommandsTest {
  private static final String CASES =
      """
      \tzq\tzq\t\t- -
      \tqz\tqz\t\t- -
      Thank you very \tmuch\tmuch\tmu\t8,2.5 6.5,0.5 4,2.5 6,1.5
      """;

  @Test
  void evalMeasuresKeyboardCases() {
    JsonObject even =
        Run.of(CASES, "eval --keyboard - --half even --taps --layout qwerty --json").json();

    assertThat(even.get("task").getAsString()).isEqualTo("keyboard");
    assertThat(
            Stream.of("words", "mistyped", "completion", "next_word")
                .map(name -> even.get(name).getAsDouble()))
        .containsExactly(2.0, 0.0, 1.0, 1.0);
    assertThat(even.get("mistyped_completion").isJsonNull()).isTrue();
    assertThat(Run.of(CASES, "eval --keyboard -").output())
        .contains("3 words, 0 of them mistyped", "next word 100.0%", "keystrokes saved");
  }

  @Test
  void benchTimesEachKeyOfTheSentencesThatItDidNotWarmUpOn(@TempDir Path folder)
      throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("model.arpa"),
            "\\data\\\nngram 1=2\n\n\\1-grams:\n-1 much\n-1 you\n\n\\end\\\n");
    Path text = Files.writeString(folder.resolve("text"), "you much\n");

    JsonObject report =
        Run.of(
                CASES,
                "bench --json --rounds 1 --keyboard - --layout qwerty --text % --model %",
                text,
                model)
            .json();

    assertThat(report.getAsJsonArray("key_results"))
        .map(
            row ->
                row.getAsJsonObject().get("mode").getAsString()
                    + ": "
                    + row.getAsJsonObject().get("keys"))
        .containsExactly("keys: 6", "keys with taps: 6", "next word: 2");
  }

  @Test
  void evalRefusesWhatItCannotMeasure() {
    Run.of("teh\tthe\n", "eval --keyboard -")
        .assertFails(1, "standard input, line 1", "five columns");
    Run.of(CASES, "eval --spelling -").assertFails(1, "line 1", "two columns");
    Run.of("\ta\ta\n", "eval --keyboard - --taps").assertFails(1, "no touches");
    Run.of(CASES, "eval --keyboard - --layout dvorak").assertFails(2, "no layout is named");
    Run.of("a\n", "eval --prediction - --taps").assertFails(2, "--taps needs --keyboard");
  }
}
