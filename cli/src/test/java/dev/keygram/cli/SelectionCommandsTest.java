package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SelectionCommandsTest {
  @TempDir Path folder;
  private Path general;
  private Path text;

  @BeforeEach
  void writeFiles() throws IOException {
    general = folder.resolve("general.kgm");
    Run.of(
            "We took the bus.\nWe took a walk.\nThe bus took us home.\n".repeat(9),
            "train -o %",
            general)
        .output();
    text =
        Files.writeString(
            folder.resolve("text.txt"), "We took a steak.\nWe took teh bus.\n".repeat(20));
  }

  @Test
  void theStepsMakeAMixWithNewWordsAndNoMisspellingOrUnknownWord() throws IOException {
    Path dictionary = Files.writeString(folder.resolve("dictionary"), "steak\nthe\n");
    Path words = folder.resolve("words.txt");
    Path balanced = folder.resolve("balanced.txt.gz");
    Path own = folder.resolve("own.arpa");
    Path mixed = folder.resolve("mixed.arpa");
    Path model = folder.resolve("model.kgm");
    assertThat(
            Run.of("", "vocab % --model % --dictionary % -o %", text, general, dictionary, words)
                .err())
        .contains("9 words, 1 of them new");
    assertThat(Run.of("", "balance % --model % -o %", text, general, balanced).err())
        .contains("38 words masked");
    Run.of("", "train % --tokenized --vocab % -o %", balanced, words, own).output();
    Run.of("", "mix % % -o %", general + "=1", own + "=1", mixed).output();
    Run.of("", "compile % --vocab % -o %", mixed, words, model).output();
    assertThat(Files.readString(mixed)).contains("took <unk>");
    assertThat(Run.of("", "export %", model).output())
        .contains("took a steak", "took a walk")
        .doesNotContain("teh", "took <unk>");
  }

  @Test
  void balanceIsAFilter() {
    assertThat(Run.of("The bus. Zork, zork!\n", "balance --model %", general).output())
        .isEqualTo("the bus\n<unk> zork\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"vocab", "balance"})
  void refusesToReplaceAnInputOrToReadNothing(String command) {
    Run.of("", command + " % --model % -o %", text, general, text).assertFails(2, "would replace");
    Run.of("", command + " % --model % -o %", text, general, general)
        .assertFails(2, "would replace");
    Run.of("", command + " % --model %", folder.resolve("absent"), general)
        .assertFails(1, "absent", "no such file");
    Run.of("", command + " --model %", general).assertFails(1, "standard input", "no words");
  }

  @Test
  void balanceBlamesAFaultyTextAndNotItsOutput() throws IOException {
    Path empty = Files.createFile(folder.resolve("empty.txt"));
    Path out = folder.resolve("out.txt");
    Run.of("", "balance % % --model % -o %", text, empty, general, out)
        .assertFails(1, "keygram: " + empty + ": there are no words");
    assertThat(out).doesNotExist();
  }

  @Test
  void aListOfWordsIsNotWrittenOver() throws IOException {
    Path words = Files.writeString(folder.resolve("words.txt"), "bus\n");
    Run.of("", "compile % --vocab % -o %", general, words, words)
        .assertFails(2, "would replace " + words);
    Run.of("", "compile % --dictionary % -o %", general, words, words)
        .assertFails(2, "would replace " + words);
    Run.of("", "train % --vocab % -o %", text, words, words)
        .assertFails(2, "would replace " + words);
    assertThat(words).hasContent("bus");
  }

  @Test
  void plainTextHoldsForTheTextOfAContextNetwork() throws IOException {
    Path braces = Files.writeString(folder.resolve("braces.txt"), "{\"bus\": 1}\n{\"walk\": 2}\n");
    Path out = folder.resolve("out.kgm");
    Run.of("", "compile % --context-network % -o %", general, braces, out)
        .assertFails(1, "--plain-text");
    Run.of("", "compile % --context-network % --plain-text -o %", general, braces, out).output();
    assertThat(Run.of("", "info %", out).output()).contains("context network");
  }

  @Test
  void compileNamesItsOptionIfTheListFitsNoWord() throws IOException {
    Path words = Files.writeString(folder.resolve("words.txt"), "Zork\n");
    Run.of("", "compile % --vocab % -o %", general, words, folder.resolve("out.kgm"))
        .assertFails(2, "--vocab has none");
  }
}
