package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DictionaryCommandsTest {
  private static final String AFF = "SET UTF-8\nSFX S Y 1\nSFX S 0 s .\nPFX R Y 1\nPFX R 0 re .\n";
  private static final String DIC = "3\nbroad/S\nbond/SR\nbrain\n";
  private static final String COMBINED =
      """
      dictionary=main:en,locale=en,version=1
       word=broad,f=90
        bigram=brain,f=2
       word=brerd,f=0,not_a_word=true
      """;

  @TempDir Path folder;
  private Path text;
  private Path model;

  @BeforeEach
  void writeText() throws IOException {
    text =
        write(
            "kitchen.txt",
            "We bake the bread every morning.\nThey bake the breads at night.\n".repeat(30));
    model = folder.resolve("kitchen.kgm");
  }

  private Path write(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private Run train(Path dictionary) {
    return Run.of("", "train % -o % --dictionary %", text, model, dictionary);
  }

  private boolean isFlagged(String word) {
    return !Run.of("We bake the " + word + " every morning.\n", "check --json --model %", model)
        .json()
        .getAsJsonArray("flags")
        .isEmpty();
  }

  @Test
  void trainAndCompileTakeAHunspellDictionary() throws IOException {
    write("words.aff", AFF);
    Path dic = write("words.dic", DIC);
    train(dic).output();
    assertThat(List.of("broad", "broads")).noneMatch(this::isFlagged);
    assertThat(isFlagged("breds")).isTrue();

    Path arpa = folder.resolve("kitchen.arpa");
    Run.of("", "train % -o %", text, arpa).output();
    Run.of("", "compile % -o %", arpa, model).output();
    assertThat(isFlagged("broads")).isTrue();
    Run.of("", "compile % -o % --dictionary % --budget 10kB", arpa, model, dic).output();
    assertThat(isFlagged("broads")).isFalse();
  }

  @Test
  void trainTakesAnAndroidWordList() throws IOException {
    train(write("words", COMBINED)).output();
    assertThat(isFlagged("broad")).isFalse();
    assertThat(isFlagged("brerd")).isTrue();
  }

  @Test
  void aDoubtfulFileGetsAMessageThatNamesTheChoice() throws IOException {
    train(write("alone.dic", DIC)).assertFails(1, "put alone.aff beside it", "plain word list");
    train(write("rules.aff", AFF)).assertFails(1, "affix file", "give the .dic");
    Run numbered = train(write("list.txt", "1984\nbroad\n"));
    numbered.output();
    assertThat(numbered.err()).contains("read as a plain word list", "put list.aff beside it");
    assertThat(isFlagged("broad")).isFalse();
  }

  @Test
  void optionsThatTakePlainListsRefuseDictionaries() throws IOException {
    for (Path file : List.of(write("words.dic", DIC), write("words.combined", COMBINED))) {
      String expected = "a plain list with one word a line is needed";
      Run.of("a\n", "check --user-words %", file).assertFails(1, expected);
      Run.of("a\n", "suggest --blocked-words %", file).assertFails(1, expected);
      Run.of("", "train % -o % --vocab %", text, model, file).assertFails(1, expected);
    }
  }
}
