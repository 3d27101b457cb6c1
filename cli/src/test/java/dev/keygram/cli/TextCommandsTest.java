package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TextCommandsTest {
  private static final String TEXT =
      "I got a letter form my mother.\n\nI got a letter from my mother.\n";

  @Test
  void checkFlagsTheErrorAndNothingElse() {
    List<JsonObject> lines = Run.of(TEXT, "check --json").lines();
    assertThat(lines)
        .extracting(line -> line.getAsJsonArray("flags").size())
        .containsExactly(1, 0, 0);
    assertThat(lines.get(0).toString())
        .contains(
            "\"start\":15,\"end\":19,\"text\":\"form\",\"kind\":\"real_word\"",
            "\"suggestions\":[\"from\"");
    assertThat(Run.of(TEXT, "check --fail-on-flags").code()).isEqualTo(3);
  }

  @Test
  void scoreGivesEachTokenAndThePerplexity(@TempDir Path folder) throws IOException {
    ReferenceModel reference = new ReferenceModel(2);
    reference.put(List.of("<s>"), -99, -0.5);
    reference.put(List.of("</s>"), -1, 0);
    reference.put(List.of("a"), -2, 0);
    reference.put(List.of("a", "</s>"), -0.25, 0);
    Path model = Files.writeString(folder.resolve("m.arpa"), reference.toArpa());
    assertThat(Run.of("a\n", "score --tokenized --json --model %", model).output())
        .isEqualTo(
            "{\"log10_prob\": -2.75, \"tokens\": [{\"text\": \"a\", \"log10_prob\": -2.5,"
                + " \"order\": 1, \"oov\": false}, {\"text\": \"</s>\", \"log10_prob\": -0.25,"
                + " \"order\": 2, \"oov\": false}]}\n");
    for (String mode : List.of("", "--tokenized")) {
      assertThat(
              Run.of("a\n", "score --summary --json --model % " + mode, model)
                  .json()
                  .get("perplexity")
                  .getAsDouble())
          .isCloseTo(Math.pow(10, 1.375), within(1e-6));
    }
  }

  @Test
  void aServerGivesTheSameOutput() throws IOException {
    try (KeygramServer server =
        KeygramServer.builder().port(0).addModel("en", TestModels.starter()).start()) {
      for (String command : List.of("check --json", "score --json", "score --tokenized")) {
        assertThat(Run.of(TEXT, command + " --server %", server.address()).output())
            .isEqualTo(Run.of(TEXT, command).output());
      }
      assertThat(
              Run.of("", "models --json --server %", server.address())
                  .json()
                  .get("name")
                  .getAsString())
          .isEqualTo("en");
      Run.of(TEXT, "score --model fr --server %", server.address())
          .assertFails(1, "there is no model \"fr\"");
    }
  }

  @Test
  void typedControlCharactersStayText() {
    for (String command : List.of("check", "score --tokenized", "score --tokenized --json")) {
      assertThat(Run.of("a\u001b[2J\u009bb\n", command).output())
          .doesNotContain("\u001b", "\u009b")
          .contains("\\u001b");
    }
  }

  @Test
  void linesBeforeABadOneAreStillAnswered() {
    Run run = Run.of("fine\nnot\0text\n", "check");
    run.assertFails(1, "standard input, line 2", "zero byte");
    assertThat(run.out()).isEqualTo("fine\n");
  }

  @Test
  void mistakesGetOneClearLine() {
    Run.of("", "scroe").assertFails(2, "score");
    Run.of("", "check --min-confidence 7").assertFails(2, "from 0 to 1");
    Run.of("", "score --model nowhere.kgm").assertFails(1, "nowhere.kgm: no such file");
    Run.of("", "score --encoding klingon").assertFails(2, "no encoding klingon");
    Run.of("", "serve --models nowhere").assertFails(1, "nowhere: no such folder");
  }
}
