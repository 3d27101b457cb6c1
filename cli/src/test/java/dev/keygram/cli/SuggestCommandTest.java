package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.TestModels;
import dev.keygram.history.TypingHistory;
import dev.keygram.server.KeygramServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SuggestCommandTest {
  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private Path historyWithAName() throws IOException {
    TypingHistory history = new TypingHistory();
    history.learnWord("ask", "Priyanka");
    history.learnWord("ask", "Priyanka");
    return Files.write(folder.resolve("history"), history.toBytes());
  }

  @Test
  void givesTheSpanWhatASpaceCommitsAndEachSuggestionsKind() {
    assertThat(
            Run.of("\ud83d\ude00 I read teh\nThank you very \n", "suggest --json -k 1")
                .output()
                .lines())
        .containsExactly(
            "{\"start\": 9, \"end\": 12, \"on_space\": \"the\", \"suggestions\": [{\"text\":"
                + " \"the\", \"kind\": \"correction\"}]}",
            "{\"start\": 15, \"end\": 15, \"on_space\": \"\", \"suggestions\": [{\"text\":"
                + " \"much\", \"kind\": \"next_word\"}]}");
    assertThat(Run.of("I read teh\n", "suggest -k 1").output()).isEqualTo("the\tthe\n");
  }

  @Test
  void tapsThatSayNothingChangeNothing() {
    String plain = Run.of("I read teh\n".repeat(4), "suggest").output();
    Run run =
        Run.of(
            "I read teh\t\nI read teh\nI read teh\t- - -\nI read teh\tnan,1 NaN,inf -\n",
            "suggest --taps");
    assertThat(run.output()).isEqualTo(plain);
    assertThat(run.err()).isEmpty();
  }

  @Test
  void tapsInAnotherUnitThanTheLayoutsGetAWarning() {
    Run run = Run.of("teh\t144,36 80,36 192,108\n", "suggest --taps");
    assertThat(run.output()).isEqualTo(Run.of("teh\n", "suggest").output());
    assertThat(run.err()).contains("warning", "--layout");
  }

  @Test
  void badTapsAreNamedByLineAfterTheLinesBeforeThem() {
    Run run = Run.of("a\t-\nsecret\t1,2 3;4\n", "suggest --taps");
    run.assertFails(1, "standard input, line 2", "tap 2 is neither");
    assertThat(run.out()).hasLineCount(1);
    assertThat(run.err()).doesNotContain("secret", "3;4");
    Run.of("\ud83d\ude00\t- -\n", "suggest --taps")
        .assertFails(1, "line 1", "more taps (2) than characters (1)");
  }

  @Test
  void badOptionsAndFilesGetOneClearLine() throws IOException {
    Run.of("", "suggest --layout dvorak").assertFails(2, "dvorak", "qwerty, azerty and qwertz");
    Run.of("", "suggest --layout keys.tsv").assertFails(1, "keys.tsv: no such file");
    Run.of("", "suggest --layout %", file("keys.tsv", "a 1 1 1 1\nb 2 1 0 1\n"))
        .assertFails(1, "keys.tsv, line 2", "positive");
    Run.of("", "suggest --touch-spread 9").assertFails(2, "from 0.05 to 2");
    Run.of("", "suggest --history nowhere").assertFails(1, "nowhere: no such file");
    Run.of("", "suggest --blocked-words x --server localhost:1")
        .assertFails(2, "give them to `keygram serve`");
  }

  @Test
  void aHistoryFromALaterVersionIsRefusedAndLeftAsItIs() throws IOException {
    byte[] later = new TypingHistory().toBytes();
    later[4]++;
    Path history = Files.write(folder.resolve("history"), later);
    Run.of("", "suggest --history %", history).assertFails(1, "later version");
    Run.of("", "type --history %", history).assertFails(1, "later version");
    assertThat(history).hasBinaryContent(later);
  }

  @Test
  void offersTheUsersOwnWords() throws IOException {
    assertThat(Run.of("ask Priy\n", "suggest").output()).doesNotContain("Priyanka");
    assertThat(Run.of("ask Priy\n", "suggest --history %", historyWithAName()).output())
        .contains("Priyanka");
    assertThat(Run.of("I read teh\n", "suggest --user-words %", file("mine", "teh\n")).output())
        .startsWith("teh\t");
  }

  @ParameterizedTest
  @CsvSource({"suggest, my mothe", "predict --complete, my mothe", "check, I love my mothre."})
  void aBlockedWordIsOfferedOnlyOnRequest(String command, String line) throws IOException {
    Path blocked = file("blocked", "# family\nMother\n");
    assertThat(Run.of(line, command + " --blocked-words %", blocked).output())
        .doesNotContainPattern("\\bmother(?!')\\b");
    assertThat(Run.of(line, command + " --allow-blocked --blocked-words %", blocked).output())
        .containsPattern("\\bmother(?!')\\b");
  }

  @Test
  void aBlockedPhraseOrRowIsRefusedAndNotTakenApart() throws IOException {
    for (String line : new String[] {"go to hell", "darn,heck"}) {
      Run.of("", "suggest --blocked-words %", file("blocked", "# mild\ndrat\n" + line + "\n"))
          .assertFails(1, "line 3: expected one word a line");
    }
  }

  @Test
  void aServerGivesTheSameOutput() throws IOException {
    String lines =
        "\t\nI read teh\t4.5,0.5 - 6,1.5\nask Priy\t\nsaid thankyou\t-\nmy mothe\n".repeat(10)
            + "\ud83d\ude00 word ".repeat(20_000)
            + "becua\t"
            + "- ".repeat(1000)
            + "\n"
            + "a".repeat(10_000)
            + "\n";
    String command = "suggest --json --taps -k 5 --layout qwertz --touch-spread 0.4 --history %";
    Path history = historyWithAName();
    try (KeygramServer server =
        KeygramServer.builder().port(0).addModel("en", TestModels.starter()).start()) {
      assertThat(Run.of(lines, command + " --server %", history, server.address()).output())
          .isEqualTo(Run.of(lines, command, history).output());
      Run.of("a\n", "suggest --model fr --server %", server.address())
          .assertFails(1, "there is no model \"fr\"");
    }
  }
}
