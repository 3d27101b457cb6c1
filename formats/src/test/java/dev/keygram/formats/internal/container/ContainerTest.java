package dev.keygram.formats.internal.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.keygram.formats.internal.ModelLoader;
import dev.keygram.formats.internal.TestStreams;
import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.TestModels;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Random;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

class ContainerTest {
  private static final BackoffModel MODEL =
      (BackoffModel)
          TestModels.compile(RandomModels.normalized(new Random(1), 3, 4).toArpa(), "ziptbo");

  private static String failure(SourceStream source) {
    return catchThrowableOfType(InputException.class, () -> ModelLoader.PLAIN.open(source))
        .getMessage();
  }

  @Test
  void everyShorterFileIsCalledTruncated() throws IOException {
    byte[] bytes = TestModels.bytes(MODEL);
    for (int length = 1; length < bytes.length; length++) {
      assertThat(failure(TestStreams.of(Arrays.copyOf(bytes, length))))
          .startsWith("model: the model is truncated");
      assertThat(failure(SourceStream.of("pipe", new ByteArrayInputStream(bytes, 0, length), -1)))
          .startsWith("pipe: the model is truncated");
    }
  }

  @Test
  void everyFlippedBitIsCalledCorrupt() throws IOException {
    byte[] bytes = TestModels.bytes(MODEL);
    for (int at = 0; at < bytes.length; at++) {
      byte[] damaged = bytes.clone();
      damaged[at] ^= (byte) (1 << (at % 8));
      assertThat(failure(TestStreams.of(damaged)))
          .as("byte %d", at)
          .contains("the model is corrupt");
    }
    assertThat(failure(TestStreams.of(Arrays.copyOf(bytes, bytes.length + 1))))
        .contains("corrupt", "after its end");
  }

  @Test
  void aLaterContainerFormatOrVersionIsCalledTooNew() throws IOException {
    ByteBuffer later =
        ByteBuffer.wrap(TestModels.bytes(MODEL)).order(ByteOrder.LITTLE_ENDIAN).putInt(8, 2);
    CRC32C checksum = new CRC32C();
    checksum.update(later.array(), 0, 28);
    later.putInt(28, (int) checksum.getValue());
    assertThat(failure(TestStreams.of(later.array()))).contains("too new", "container version 2");
    assertThat(failure(written(new ModelFile("quantum", 1))))
        .contains("too new", "the format \"quantum\"");
    assertThat(failure(written(new ModelFile("ziptbo", 2))))
        .contains("too new", "version 2 of the format ziptbo");
  }

  @Test
  void aMissingPartIsCalledCorrupt() throws IOException {
    assertThat(failure(written(new ModelFile("ziptbo", 1)))).contains("corrupt", "is missing");
  }

  private static SourceStream written(ModelFile file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    Container.write(file, out);
    return TestStreams.of(out.toByteArray());
  }
}
