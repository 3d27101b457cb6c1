package dev.keygram.history;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.keygram.history.TypingHistory.Pair;
import dev.keygram.history.TypingHistory.Undo;
import dev.keygram.history.TypingHistory.Word;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;

class HistoryFormatTest {
  /** A value of version 1, which every later release must read. */
  private static byte[] released() throws IOException {
    return Files.readAllBytes(Path.of("src", "test", "released", "version-1.kgh"));
  }

  private static void assertRefused(byte[] value, String cause) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> TypingHistory.fromBytes(value))
        .withMessageContaining(cause)
        .withMessageNotContaining("riyanka");
  }

  private static byte[] withChecksum(byte[] value) {
    CRC32 crc = new CRC32();
    crc.update(value, 0, value.length - 4);
    return ByteBuffer.wrap(value)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(value.length - 4, (int) crc.getValue())
        .array();
  }

  @Test
  void readsAndWritesTheReleasedValue() throws IOException {
    TypingHistory history = TypingHistory.fromBytes(released());
    assertThat(history.contents())
        .isEqualTo(
            new TypingHistory.Contents(
                List.of(
                    new Word("Ask", 1, false),
                    new Word("Priyanka", 2, true),
                    new Word("caf\u00e9", 200, true)),
                List.of(new Pair("ask", "priyanka", 2)),
                List.of(new Undo("thankyou", "thank you"))));
    assertThat(history.toBytes()).isEqualTo(released());
  }

  @Test
  void noBytesAreAnEmptyHistory() {
    assertThat(TypingHistory.fromBytes(new byte[0]).contents())
        .isEqualTo(TypingHistory.fromBytes(new TypingHistory().toBytes()).contents())
        .isEqualTo(new TypingHistory.Contents(List.of(), List.of(), List.of()));
  }

  @Test
  void eachKindOfDamageHasItsOwnMessage() throws IOException {
    byte[] value = released();
    for (int length = 1; length < value.length; length++) {
      assertRefused(Arrays.copyOf(value, length), "truncated");
    }
    assertRefused(Arrays.copyOf(value, value.length + 1), "corrupt");
    assertRefused(Arrays.copyOf(value, TypingHistory.MAX_BYTES + 1), "too large");
    assertRefused("Priyanka".getBytes(UTF_8), "not a history");
    for (int at = 10; at < value.length; at++) {
      byte[] flipped = value.clone();
      flipped[at] ^= 1;
      assertRefused(flipped, "corrupt");
    }
    value[4] = 2;
    assertRefused(value, "later version");
  }

  @Test
  void moreEntriesThanAHistoryHoldsAreRefused() throws IOException {
    ByteBuffer value = ByteBuffer.allocate(20 + 2001 * 7).order(ByteOrder.LITTLE_ENDIAN);
    value.put(released(), 0, 6).putInt(value.capacity()).putShort((short) 2001);
    for (int i = 1000; i <= 3000; i++) {
      value.put((byte) 4).put(Integer.toString(i).getBytes(UTF_8)).put((byte) 1).put((byte) 0);
    }
    assertRefused(withChecksum(value.array()), "too many words");
  }

  @Test
  void anyByteUnderAValidChecksumIsReadOrRefused() throws IOException {
    byte[] original = released();
    for (int at = 10; at < original.length - 4; at++) {
      for (int b = 0; b < 256; b++) {
        byte[] value = original.clone();
        value[at] = (byte) b;
        try {
          assertThat(TypingHistory.fromBytes(withChecksum(value)).toBytes()).hasSameSizeAs(value);
        } catch (IllegalArgumentException e) {
          assertThat(e).hasMessageStartingWith("the history is corrupt");
        }
      }
    }
  }
}
