package dev.keygram.formats.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.keygram.formats.ModelReader;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.testing.RandomModels;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InputSourceTest {
  private static final String ARPA =
      RandomModels.normalized(new Random(1), 2, 5).toArpa().replace("w1", "caf\u00e9");

  @TempDir Path folder;

  private static void assertReads(InputSource input) throws IOException {
    assertThat(new ModelReader().readTable(input).vocabulary().id("caf\u00e9"))
        .isNotEqualTo(Vocabulary.UNKNOWN);
  }

  @Test
  void aFileIsOpenedOnlyWhenItIsRead() throws IOException {
    Path file = folder.resolve("later");
    InputSource input = InputSource.of(file);
    assertThat(input.file()).contains(file);
    assertThatThrownBy(() -> assertReads(input))
        .isInstanceOf(InputException.class)
        .hasMessage(file + ": no such file or folder");
    Files.writeString(file, ARPA);
    assertReads(input);
    assertReads(input);
  }

  @Test
  void aFileMayBeInAnotherFileSystem() throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(folder.resolve("models.zip"), Map.of("create", "true"))) {
      assertReads(InputSource.of(Files.writeString(zip.getPath("model"), ARPA)));
    }
  }

  @Test
  void aTextCanBeReadAgain() throws IOException {
    InputSource input = InputSource.ofText("text", ARPA);
    assertThat(input.file()).isEmpty();
    assertReads(input);
    assertReads(input);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aStreamIsClosedWhetherOrNotItIsSound(boolean sound) {
    AtomicBoolean closed = new AtomicBoolean();
    InputStream stream =
        new ByteArrayInputStream((sound ? ARPA : "no model").getBytes(UTF_8)) {
          @Override
          public void close() {
            closed.set(true);
          }
        };
    assertThat(catchThrowable(() -> assertReads(InputSource.of("stream", stream))) == null)
        .isEqualTo(sound);
    assertThat(closed).isTrue();
  }

  @Test
  void readersDecompressAndDecodeButTheRawStreamDoesNot() throws IOException {
    Path file = folder.resolve("model");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(ARPA.getBytes(UTF_16));
    }
    assertReads(InputSource.of(file));
    try (InputStream raw = InputSource.of(file).openStream()) {
      assertThat(raw).hasBinaryContent(Files.readAllBytes(file));
    }
  }

  @Test
  void aNewNameOrEncodingMakesACopy() {
    InputSource input = InputSource.of(folder.resolve("gone"));
    InputSource changed = input.withEncoding(UTF_16).withName("the model");
    assertThat(input.name()).isEqualTo(folder.resolve("gone").toString());
    assertThat(input.encoding()).isEmpty();
    assertThat(changed.encoding()).contains(UTF_16);
    assertThat(changed.withEncoding(null).encoding()).isEmpty();
    assertThatThrownBy(() -> assertReads(changed)).hasMessageStartingWith("the model: ");
  }

  @Test
  void aTextInMemoryIsNotDecodedAgain() throws IOException {
    try (LineReader lines =
        LineReader.open(InputSource.ofText("text", "caf\u00e9").withEncoding(ISO_8859_1))) {
      assertThat(lines.next()).isTrue();
      assertThat(lines.text()).isEqualTo("caf\u00e9");
    }
  }
}
