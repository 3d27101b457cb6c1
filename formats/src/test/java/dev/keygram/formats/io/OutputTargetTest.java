package dev.keygram.formats.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.Models;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OutputTargetTest {
  private static final LanguageModel MODEL =
      TestModels.compile(RandomModels.normalized(new Random(1), 2, 5).toArpa(), "exact");

  @TempDir Path folder;

  @Test
  void aStreamIsFlushedAndStaysOpen() throws IOException {
    Path file = folder.resolve("out");
    try (OutputStream stream = new BufferedOutputStream(Files.newOutputStream(file))) {
      OutputTarget target = OutputTarget.of(stream);
      assertThat(target.file()).isEmpty();
      Models.save(MODEL, target);
      assertThat(file).hasBinaryContent(TestModels.bytes(MODEL));
      NgramTable table = Models.toTable(MODEL);
      Models.exportArpa(table, target);
      assertThat(Files.readAllBytes(file)).endsWith(TestModels.arpa(table).getBytes(UTF_8));
      stream.write(0);
    }
  }

  @Test
  void aFileIsReplacedWholeAndAModelIsNeverCompressed() throws IOException {
    Path file = Files.write(folder.resolve("model.gz"), new byte[100_000]);
    OutputTarget target = OutputTarget.of(file);
    assertThat(target.stream()).isEmpty();
    Models.save(MODEL, target);
    assertThat(file).hasBinaryContent(TestModels.bytes(MODEL));
    assertThat(folder.toFile().list()).containsExactly("model.gz");
  }

  @Test
  void aFileThatCannotBeWrittenIsNamedWithTheCause() {
    Path orphan = folder.resolve("gone").resolve("model");
    assertThatThrownBy(() -> Models.save(MODEL, OutputTarget.of(orphan)))
        .isInstanceOf(InputException.class)
        .hasMessage(orphan + ": can't write: its folder does not exist");
    assertThatThrownBy(() -> Models.save(MODEL, OutputTarget.of(folder)))
        .hasMessage(folder + ": can't write: this is a folder");
  }
}
