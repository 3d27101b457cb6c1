package dev.keygram.typing.internal.lexicon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.keygram.formats.io.InputSource;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RimeDictionaryTest extends LexiconFixture {
  @TempDir Path folder;

  private static String rime(String settings, String table) {
    return "# A test\n---\nname: main\nversion: \"1\"  # first\n" + settings + "\n...\n" + table;
  }

  @Test
  void readsCountsAndPercentages() throws IOException {
    assertReads(
        rime("", "\n火车\thuo che\t900\n# rare\n水\tshui\t100\t\n长\tchang\t1%\n山\tshan\n石\tshi\t0\n"),
        "火车 huo'che -0.05",
        "水 shui -1.00",
        "长 chang -2.00",
        "山 shan -3.00",
        "石 shi -3.30");
    assertThat(warnings).isEmpty();
  }

  @Test
  void putsAZeroBelowAMissingWeightWhereNothingIsCounted() throws IOException {
    assertReads(
        rime("", "山\tshan\n杉\tshan\t0\n衫\tshan\t0%"),
        "山 shan 0.00",
        "杉 shan -4.00",
        "衫 shan -4.00");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "columns:\n  - code # keys\n  - stem\n\n  - 'text'\n  - weight\nencoder:\n  columns: [x]",
        "columns:\n- code\n- stem\n- text\n- weight",
        "columns: [code, stem,\n  \"text\", weight]"
      })
  void followsTheColumnsInTheHeader(String columns) throws IOException {
    assertReads(rime(columns, "a;\taa\t工\t1\nb\t\t子\t9"), "工 a; -1.00", "子 b -0.05");
  }

  @Test
  void stopsTakingCommentsWhenTold() throws IOException {
    assertReads(rime("", "#\tyi\n# no comment\n#\tjing"), "# jing 0.00");
  }

  @Test
  void needsNoDashes() throws IOException {
    assertReads("name: x\nversion: 1\n...\n水\tshui", "水 shui 0.00");
  }

  @Test
  void spellsAPhraseByItsCharactersUsualReadings() throws IOException {
    List<LexiconFile.Entry> entries =
        read(rime("", "长江\n长\tchang\t60%\n长\tzhang\t39%\n长\tzang\t1%\n江\tjiang\n江湖"));
    assertThat(describe(entries))
        .filteredOn(entry -> entry.startsWith("长江"))
        .containsExactly("长江 chang'jiang 0.00", "长江 zhang'jiang 0.00");
    assertWarned("line 12", "no code");
  }

  @Test
  void saysWhatItSkips() throws IOException {
    assertReads(
        rime(
            "use_preset_vocabulary: true\nencoder:\n  rules:\n    - length_equal: 2",
            "工\ta\tmany\n\tb\n\tc\n工工\n工\ta"),
        "工 a 0.00");
    assertWarned("line 5", "preset vocabulary");
    assertWarned("line 10", "weight is ignored");
    assertWarned("line 11", "no text", "1 more");
    assertWarned("line 13", "encoder's rules");
  }

  @Test
  void importsTablesFromItsOwnFolderOnly() throws IOException {
    Path tables = Files.createDirectories(folder.resolve("rime/tables"));
    Files.writeString(folder.resolve("outside.dict.yaml"), rime("", "外\twai"));
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(tables.resolve("a.dict.yaml.gz")))) {
      out.write(
          rime("columns: [code, text, weight]\nimport_tables: [b]", "huo\t火\t90").getBytes(UTF_8));
    }
    Path main =
        Files.writeString(
            tables.resolveSibling("any name"),
            rime(
                "import_tables:\n  - tables/a\n  - main\n  - gone\n  - ../outside", "水\tshui\t10"));
    assertThat(describe(LexiconFile.read(InputSource.of(main), warnings::add)))
        .containsExactly("水 shui -1.00", "火 huo -0.05");
    assertWarned("line 8", "gone.dict.yaml");
    assertWarned("line 9", "outside.dict.yaml");
    assertWarned("a.dict.yaml.gz, line 6", "import is skipped");
    assertThat(warnings).hasSize(3);
  }

  @Test
  void refusesWhatRimeCannotRead() {
    assertRefused("---\nname: x\n水\tshui", "line 1", "three dots");
    assertRefused(rime("columns: [code]", "shui"), "line 5", "\"text\"");
    assertRefused(rime("", "水 shui"), "no words", "after a tab");
  }

  @ParameterizedTest
  @CsvSource({"luna_pinyin, ma", "pinyin_simp, ma", "terra_pinyin, ma3", "stroke, zzh"})
  void readsDebiansDictionaries(String name, String horse) throws IOException {
    Path file = Path.of("/usr/share/rime-data", name + ".dict.yaml");
    assumeTrue(Files.exists(file), "needs Debian's rime-data packages");
    assertThat(LexiconFile.read(InputSource.of(file), warnings::add))
        .hasSizeGreaterThan(60_000)
        .anyMatch(entry -> "马馬".contains(entry.word()) && entry.reading().equals(horse));
    assertThat(warnings).noneMatch(warning -> warning.contains("skipped"));
  }
}
