package dev.keygram.cli.internal.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.keygram.formats.model.InputException;
import dev.keygram.history.TypingHistory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class HistoryFileTest {
  @TempDir Path folder;

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void savesThroughALinkForItsOwnerAlone() throws IOException {
    Path file = Files.createFile(folder.resolve("words.kgh"));
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-r--r--"));
    Path link = Files.createSymbolicLink(folder.resolve("link"), file);
    TypingHistory history = HistoryFile.readOrStart(link);
    history.learnWord("ask", "Priyanka");
    HistoryFile.write(link, history);
    assertThat(HistoryFile.read(file).contents()).isEqualTo(history.contents());
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("words.kgh", "link");
  }

  @Test
  void aNewFileStartsEmptyIfItCanBeWritten() throws IOException {
    assertThat(HistoryFile.readOrStart(folder.resolve("new")).contents().words()).isEmpty();
    assertThatExceptionOfType(InputException.class)
        .isThrownBy(() -> HistoryFile.readOrStart(folder.resolve("no").resolve("new")))
        .withMessageContaining("its folder does not exist");
  }
}
