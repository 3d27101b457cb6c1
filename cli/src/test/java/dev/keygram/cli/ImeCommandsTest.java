package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.Models;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import dev.keygram.server.KeygramServer;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImeCommandsTest {
  @TempDir Path folder;

  private static KeygramServer serve(Path lexicon) throws IOException {
    return KeygramServer.builder()
        .port(0)
        .addModel("en", TestModels.starter())
        .lexicon("", lexicon)
        .start();
  }

  @Test
  void predictAndConvertAnswerEachLineHereAndOnAServer() throws IOException {
    Path lexicon =
        Files.writeString(folder.resolve("lexicon"), "there der\ntheir der\nhouse haus\n");
    assertThat(Run.of("Thank you very\n", "predict -k 1").output()).isEqualTo("much\n");
    assertThat(Run.of("Thank you very Mu\nthank you very \n", "predict -k 1 --complete").output())
        .isEqualTo("Much\nmuch\n");
    assertThat(Run.of("derhaus\n\n", "convert --lexicon %", lexicon).output())
        .isEqualTo("theirhouse\n\n");
    try (KeygramServer server = serve(lexicon)) {
      for (String command : List.of("predict --json", "predict --complete --tokenized")) {
        assertThat(Run.of("a b\n\n", command + " --server %", server.address()).output())
            .isEqualTo(Run.of("a b\n\n", command).output());
      }
      assertThat(Run.of("derh\n", "convert -k 2 --json --server %", server.address()).output())
          .isEqualTo(Run.of("derh\n", "convert -k 2 --json --lexicon %", lexicon).output());
    }
    Run.of("", "convert").assertFails(2, "--lexicon");
  }

  @Test
  void convertAndEvalTakeFuzzyPairs() throws IOException {
    Path lexicon = Files.writeString(folder.resolve("lexicon"), "teacher lao'shi\n");
    assertThat(Run.of("naosi\n", "convert --fuzzy n=l,s=sh --lexicon %", lexicon).output())
        .isEqualTo("teacher\n");
    try (KeygramServer server = serve(lexicon)) {
      assertThat(
              Run.of("naosi\n", "convert --fuzzy n=l --fuzzy s=sh --server %", server.address())
                  .output())
          .isEqualTo("teacher\n");
    }
    Run.of("", "convert --fuzzy n=l,z --lexicon %", lexicon).assertFails(2, "fuzzy pair \"z\"");

    String phrase = "lao'shi\tteacher\n";
    String eval = "eval --conversion - --lexicon % ";
    assertThat(Run.of(phrase, eval + "--fuzzy n=l --confuse 1 --abbreviate 0.5", lexicon).output())
        .contains("100.0% exactly right");
    Run.of(phrase, eval + "--confuse 1", lexicon).assertFails(2, "--fuzzy");
    Run.of(phrase, eval + "--abbreviate 50", lexicon).assertFails(2, "from 0 to 1");
  }

  @Test
  void modelsGivesEachModelsLocale() throws IOException {
    ReferenceModel words = new ReferenceModel(1);
    words.put(List.of("ev"), -1, 0);
    NgramTable turkish =
        Models.withLocale(TestModels.table(words.toArpa()), Locale.forLanguageTag("tr-TR"));
    try (KeygramServer server =
        KeygramServer.builder()
            .port(0)
            .addModel("a", new ModelCompiler("exact").compile(turkish))
            .addModel("b", TestModels.compile(words.toArpa(), "exact"))
            .start()) {
      assertThat(Run.of("", "models --server %", server.address()).output())
          .contains("locale", "tr-TR")
          .doesNotContain("und");
      assertThat(Run.of("", "models --json --server %", server.address()).output())
          .containsPattern("\"locale\": ?\"tr-TR\"")
          .containsPattern("\"locale\": ?\"\"");
    }
  }

  @Test
  void warnsOfWhatALexiconSkips() throws IOException {
    Path lexicon = Files.writeString(folder.resolve("words"), "word,reading\nhouse,haus\ntree,\n");
    assertThat(Run.of("haus\n", "convert --lexicon %", lexicon).err())
        .contains("line 3", "skipped");
  }

  @Test
  void checkSpansAJoinAndTakesUserWords() throws IOException {
    String text = "I can do it with out teh car.\n";
    assertThat(Run.of(text, "check").output()).contains("[with out -> without", "[teh -> the");
    assertThat(
            Run.of(
                    text,
                    "check --user-words %",
                    Files.writeString(folder.resolve("words"), "teh\n"))
                .output())
        .doesNotContain("[teh");
  }

  @Test
  void fitWritesALanguageFileThatCheckUses() throws IOException {
    String typed = "I got a letter from my aunt.";
    Path typos =
        Files.writeString(
            folder.resolve("typos.tsv"), (typed + "\tI got a letter from my hunt.\n").repeat(30));
    Path language = folder.resolve("language.txt");

    Run.of("", "fit --spelling % -o %", typos, language).output();

    assertThat(Run.of(typed, "check").output()).doesNotContain("[");
    assertThat(Run.of(typed, "check --language %", language).output()).contains("[aunt -> hunt");
    assertThat(language).hasContent(Run.of("", "fit --spelling %", typos).output());
    Run.of("", "fit --spelling % -o %", typos, typos).assertFails(2, "would replace");
    Run.of("one column\n", "fit --spelling -").assertFails(1, "standard input, line 1");
    Run.of("a\tb\n", "fit - --spelling -").assertFails(2, "only once");
  }

  @Test
  void fitWritesInTheEncodingThatItIsGiven() throws IOException {
    Path typos =
        Files.writeString(
            folder.resolve("typos.tsv"), "teh cat\tthe cat\n", StandardCharsets.UTF_16LE);
    Path language = folder.resolve("language.txt");

    Run.of("", "fit --encoding UTF-16LE --spelling % -o %", typos, language).output();

    assertThat(
            Run.of("", "eval --encoding UTF-16LE --spelling % --language %", typos, language)
                .output())
        .contains("2 words");
  }

  @Test
  void evalReportsOnOneHalf() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("typos.tsv"),
            "Thank you very mych.\tThank you very much.\nIt is fine.\tIt is fine.\n");
    assertThat(
            Run.of("", "eval --json --half odd --spelling %", file)
                .json()
                .getAsJsonObject("non_word")
                .get("errors")
                .getAsInt())
        .isOne();
    assertThat(Run.of("", "eval --half even --spelling % --prediction %", file, file).output())
        .contains("3 words, checked", "keystrokes saved");
  }
}
