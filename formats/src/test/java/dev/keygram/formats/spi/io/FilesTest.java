package dev.keygram.formats.spi.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.testing.SharedData;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FilesTest {
  @TempDir Path folder;

  @Property(tries = 200, seed = "1")
  void linesAndFieldsDoNotDependOnHowTheBytesArrive(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String> pieces =
        List.of(
            "\n",
            "\r\n",
            "\r",
            " ",
            "\t",
            "a",
            "\u00e9",
            "\ud83d\ude00",
            "x".repeat(random.nextInt(3) == 0 ? 70_000 : 5));
    String text =
        random
            .ints(random.nextInt(40), 0, pieces.size())
            .mapToObj(pieces::get)
            .collect(Collectors.joining());
    byte[] bytes = ("\ufeff" + text).getBytes(random.nextBoolean() ? UTF_8 : UTF_16LE);
    InputStream trickle =
        new ByteArrayInputStream(bytes) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            return super.read(
                into, offset, Math.min(length, 1 + random.nextInt(Math.max(1, bytes.length / 8))));
          }
        };
    LineReader reader = new LineReader(SourceStream.of("text", trickle, -1), null);
    for (String line : text.lines().toList()) {
      assertThat(reader.next()).isTrue();
      assertThat(reader.text()).isEqualTo(line);
      assertThat(IntStream.range(0, reader.fieldCount()).mapToObj(reader::field))
          .isEqualTo(SharedData.split(line.replace('\t', ' ')));
    }
    assertThat(reader.next()).isFalse();
  }

  @Test
  void namesWhatCannotBeOpened() {
    assertThatThrownBy(() -> SourceStream.open(InputSource.of(folder.resolve("gone"))))
        .hasMessageEndingWith("gone: no such file or folder");
    assertThatThrownBy(() -> SourceStream.open(InputSource.of(folder)))
        .hasMessageEndingWith("this is a folder, not a file");
    assertThatThrownBy(() -> AtomicFile.checkWritable(folder.resolve("gone/out")))
        .hasMessageEndingWith("its folder does not exist");
  }

  @Test
  void aFailedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = folder.resolve("model.kgm");
    AtomicFile.write(file, out -> out.write('a'));
    assertThatThrownBy(
            () ->
                AtomicFile.write(
                    file,
                    out -> {
                      out.write(new byte[1 << 20]);
                      throw new IOException("No space left on device");
                    }))
        .hasMessage(file + ": can't write: No space left on device");
    assertThat(file).hasContent("a");
    assertThat(folder.toFile().list()).containsExactly("model.kgm");
  }
}
