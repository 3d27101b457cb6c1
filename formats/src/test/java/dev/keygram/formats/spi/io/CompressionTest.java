package dev.keygram.formats.spi.io;

import static dev.keygram.formats.testing.Packing.compress;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.primitives.Bytes;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.testing.Packing;
import dev.keygram.formats.testing.TestModels;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CompressionTest {
  private static final String TEXT = "the ferry leaves at noon\nthe tide is out\n";
  @TempDir Path folder;

  private static String read(byte[]... parts) throws IOException {
    StringBuilder text = new StringBuilder();
    try (LineReader lines = LineReader.open(TestModels.source(Bytes.concat(parts)))) {
      while (lines.next()) {
        text.append(lines.text()).append('\n');
      }
    }
    return text.toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void streamsInARowAreOneFileAndLayersComeOff(String kind) throws IOException {
    byte[] packed = compress(kind, TEXT);
    assertThat(read(packed, compress(kind, ""), packed)).isEqualTo(TEXT + TEXT);
    assertThat(read(compress("gz", packed))).isEqualTo(TEXT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz"})
  void zerosMayPadAStream(String kind) throws IOException {
    byte[] packed = compress(kind, TEXT);
    for (int zeros : new int[] {1, 7, 512, 200_000}) {
      assertThat(read(packed, new byte[zeros])).isEqualTo(TEXT);
      assertThat(read(packed, new byte[zeros], packed)).isEqualTo(TEXT + TEXT);
      assertThatThrownBy(() -> read(packed, new byte[zeros], TEXT.getBytes(UTF_8)))
          .hasMessageContaining("other bytes follow");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void everyCutIsNoticed(String kind) throws IOException {
    byte[] packed = compress(kind, TEXT);
    for (int length = 1; length < packed.length; length++) {
      byte[] cut = Arrays.copyOf(packed, length);
      assertThatThrownBy(() -> read(packed, cut))
          .as("%d bytes", length)
          .isInstanceOf(InputException.class)
          .hasMessageContaining("truncated");
    }
  }

  @Test
  void zstdMayStartWithASkippableFrame() throws IOException {
    for (int magic : new int[] {0x50, 0x5f}) {
      // The frame's length is a line feed, which must not be taken for the end of a first line.
      byte[] skippable = Arrays.copyOf(new byte[] {(byte) magic, 0x2a, 0x4d, 0x18, '\n'}, 8 + '\n');
      assertThat(read(skippable, compress("zstd", TEXT), skippable)).isEqualTo(TEXT);
    }
  }

  @Test
  void zstdMayHaveALongWindow() throws IOException {
    // A frame that asks for a window of 2^30 bytes, and holds one uncompressed block.
    byte[] header = {0x28, (byte) 0xb5, 0x2f, (byte) 0xfd, 0, (byte) (20 << 3), 5 << 3 | 1, 0, 0};
    assertThat(read(header, "tide\n".getBytes(UTF_8))).isEqualTo("tide\n");
  }

  @Test
  void anOutputNamedZstIsCompressedAndChecksummed() throws IOException {
    Path file = folder.resolve("model.arpa.zst");
    Outputs.writeCompressedByName(OutputTarget.of(file), out -> out.write(TEXT.getBytes(UTF_8)));
    byte[] packed = Files.readAllBytes(file);
    assertThat(packed).startsWith(0x28, 0xb5, 0x2f, 0xfd);
    assertThat(read(packed)).isEqualTo(TEXT);
    packed[packed.length - 8] ^= 1;
    assertThatThrownBy(() -> read(packed)).hasMessageContaining("corrupt");
  }

  @Test
  void otherContainersAreRefusedByName() throws IOException {
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(zip)) {
      out.putNextEntry(new ZipEntry("ferry.txt"));
    }
    assertThatThrownBy(() -> read(zip.toByteArray())).hasMessageContaining("a zip archive; unpack");
    byte[] tar = compress("xz", new Packing.Tar().add("a", TEXT).bytes());
    assertThatThrownBy(() -> read(tar)).hasMessageContaining("a tar archive, and one file");
    assertThatThrownBy(() -> SourceStream.open(TestModels.source(tar)))
        .hasMessageContaining("a tar archive, and one file");
  }

  @Test
  void peekingLeavesEveryLineToBeRead() throws IOException {
    String longLine = "x".repeat(100_000);
    String text = "\ufeff\r\none\r\n \r" + longLine + "\nthree";
    try (LineReader lines = LineReader.open(InputSource.ofText("text", text))) {
      assertThat(lines.peek(1, 1000)).containsExactly("one");
      assertThat(lines.peek(9, 1000)).containsExactly("one", longLine);
      assertThat(lines.peek(9, 1 << 20)).containsExactly("one", longLine, "three");
      for (String line : List.of("", "one", " ", longLine, "three")) {
        assertThat(lines.next()).isTrue();
        assertThat(lines.text()).isEqualTo(line);
      }
      assertThat(lines.number()).isEqualTo(5);
      assertThat(lines.next()).isFalse();
    }
  }
}
