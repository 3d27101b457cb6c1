package dev.keygram.server.spi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.ModelReader;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MappedCopyTest {
  private final ModelReader reader = new ModelReader().mapped(true);

  @TempDir Path folder;

  @Test
  void overwritingTheFileLeavesTheModelAsItWas() throws IOException {
    Path file = Files.copy(TestModels.starterFile(), folder.resolve("en.kgm"));
    LanguageModel model = MappedCopy.open(file, reader, null);
    Files.write(file, new byte[(int) Files.size(file)]);
    List<String> words = List.of("good", "morning");
    assertThat(model.scoreSentence(words)).isEqualTo(TestModels.starter().scoreSentence(words));
  }

  @Test
  void errorsNameTheOriginalFile() throws IOException {
    Path truncated =
        Files.write(
            folder.resolve("en.kgm"),
            Arrays.copyOf(Files.readAllBytes(TestModels.starterFile()), 1000));
    for (Path file : List.of(truncated, folder.resolve("missing.kgm"))) {
      assertThatThrownBy(() -> MappedCopy.open(file, reader, null))
          .isInstanceOf(InputException.class)
          .hasMessageStartingWith(file.toString());
    }
  }
}
