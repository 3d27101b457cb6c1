package dev.keygram.formats.internal.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ChunksTest {
  @Property(tries = 50, seed = "1")
  void equalOneBufferAcrossEveryBorder(@ForAll long seed) {
    Random random = new Random(seed);
    int length = 1 + random.nextInt(200);
    Chunks chunks = Chunks.allocate(length, 3 + random.nextInt(4));
    ByteBuffer plain = ByteBuffer.allocate(length + 16).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0; i < 100; i++) {
      int at = random.nextInt(length);
      long value = random.nextLong();
      chunks.put(at, value, Long.BYTES);
      plain.putLong(at, value).putLong(length, 0);
    }
    for (int at = 0; at <= length + Long.BYTES; at++) {
      assertThat(chunks.getLong(at)).isEqualTo(plain.getLong(at));
    }
  }
}
