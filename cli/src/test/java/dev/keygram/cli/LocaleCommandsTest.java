package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.testing.TestForms;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocaleCommandsTest {
  private static final String TEXT = "Bu ıslak taş ağır.\n";

  @TempDir Path folder;

  @Test
  void theLocaleSurvivesEveryWayToRewriteAModel() {
    Path arpa = folder.resolve("m.arpa");
    Path pruned = folder.resolve("pruned.arpa");
    Path model = folder.resolve("m.kgm");
    Path copy = folder.resolve("copy.kgm");
    Run.of(TEXT, "train --locale tr_TR -o %", arpa).output();
    Run.of("", "prune % --threshold 1e-9 -o %", arpa, pruned).output();
    Run.of("", "compile % --max-vocab 6 -o %", pruned, model).output();
    Run.of("", "compile % --format hashtbo --budget 1MB -o %", model, copy).output();
    assertThat(Run.of("", "info %", copy).output()).contains("locale: tr-TR");
    assertThat(Run.of("", "export %", model).output())
        .startsWith("# keygram-locale: tr-TR\n\\data\\");
    assertThat(Run.of("BU ISL\n", "suggest --model %", arpa).output()).contains("ISLAK");
  }

  @Test
  void compileGivesAnImportedModelALocaleOrTakesItAway() {
    Path arpa = folder.resolve("m.arpa");
    Path model = folder.resolve("m.kgm");
    Path plain = folder.resolve("plain.kgm");
    Run.of(TEXT, "train -o %", arpa).output();
    Run.of("", "compile % --locale tr -o %", arpa, model).output();
    Run.of("", "compile % --locale und -o %", model, plain).output();
    assertThat(Run.of("ISLAK\n", "score --json --model %", model).output()).contains("\"ıslak\"");
    assertThat(Run.of("ISLAK\n", "score --json --model %", plain).output()).contains("\"islak\"");
    assertThat(Run.of("", "info %", plain).output()).doesNotContain("locale");
  }

  @Test
  void anUnknownLocaleIsRefusedByName() throws IOException {
    Path model = folder.resolve("m.kgm");
    assertThat(Run.of(TEXT, "train --locale turkish -o %", model).err())
        .contains("--locale", "\"turkish\"");
    Path arpa =
        Files.writeString(
            folder.resolve("m.arpa"),
            "# keygram-locale: xx\n" + TestModels.arpa(TestForms.unigrams("a b")));
    assertThat(Run.of("", "compile % -o %", arpa, model).err()).contains("line 1", "\"xx\"");
    assertThat(model).doesNotExist();
  }
}
