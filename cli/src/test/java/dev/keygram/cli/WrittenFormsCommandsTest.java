package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.Models;
import dev.keygram.formats.testing.TestForms;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WrittenFormsCommandsTest {
  private static final String TEXT = "Then I went to London.\nWe like paris, and Rome.\n";

  @TempDir Path folder;

  private List<String> usual(Path model, String... words) throws IOException {
    return TestForms.usual(Models.open(model).vocabulary(), words);
  }

  private Path lowerCaseArpa() throws IOException {
    return Files.writeString(
        folder.resolve("m.arpa"), TestModels.arpa(TestForms.unigrams("i london rome nasa")));
  }

  @Test
  void trainKeepsThemThroughRecompilingUnlessToldNotTo() throws IOException {
    Path model = folder.resolve("m.kgm");
    Path copy = folder.resolve("copy.kgm");
    Run.of(TEXT, "train -o %", model).output();
    assertThat(Run.of("", "info %", model).output()).contains("written-forms: 8", "forms words");
    Run.of("", "compile % --format hashtbo -o %", model, copy).output();
    assertThat(usual(copy, "i", "london")).containsExactly("I", "London");
    assertThat(Run.of("", "export %", model).err()).containsOnlyOnce("written forms");

    Run.of("", "compile % --no-written-forms -o %", model, copy).output();
    Run.of(TEXT, "train --no-written-forms -o %", model).output();
    assertThat(usual(copy, "london")).containsExactly("?");
    assertThat(usual(model, "london")).containsExactly("?");
    assertThat(Run.of("", "export %", model).err()).isEmpty();
  }

  @Test
  void compileLearnsThemFromTextListsAndTheDictionary() throws IOException {
    Path model = folder.resolve("m.kgm");
    Path list = Files.writeString(folder.resolve("list"), "NASA\ncats\ndogs\n");
    Run.of(TEXT, "compile % --written-forms - --written-forms % -o %", lowerCaseArpa(), list, model)
        .output();
    assertThat(usual(model, "i", "rome", "nasa")).containsExactly("I", "Rome", "NASA");
    Run.of("", "compile % --dictionary % -o %", lowerCaseArpa(), list, model).output();
    assertThat(usual(model, "i", "nasa")).containsExactly("?", "NASA");
  }

  @Test
  void refusesWhatCannotWorkAndLosesNothing() throws IOException {
    Path arpa = lowerCaseArpa();
    Path model = folder.resolve("m.kgm");
    Path text = Files.writeString(folder.resolve("text"), TEXT);
    Run.of("", "compile % --written-forms % -o %", arpa, folder.resolve("absent"), model)
        .assertFails(1, "absent", "no such file");
    Run.of("", "compile % --written-forms % -o %", arpa, text, text)
        .assertFails(2, "would replace");
    Run.of("", "compile % --written-forms % --no-written-forms -o %", arpa, text, model)
        .assertFails(2, "can't go with");
    Run.of(TEXT, "train --written-forms % -o %", text, folder.resolve("out.arpa"))
        .assertFails(2, ".kgm");
    assertThat(text).hasContent(TEXT);
    assertThat(model).doesNotExist();
  }
}
