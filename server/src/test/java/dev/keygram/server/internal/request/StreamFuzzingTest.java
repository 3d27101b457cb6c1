package dev.keygram.server.internal.request;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class StreamFuzzingTest {
  @Test
  void afterRandomRequestsAStreamEqualsAFreshScore() {
    Random random = new Random(6);
    for (int i = 0; i < Integer.getInteger("keygram.tries", 400); i++) {
      byte[] input = new byte[random.nextInt(400)];
      random.nextBytes(input);
      assertThatCode(() -> StreamFuzzing.fuzzerTestOneInput(input))
          .as(HexFormat.of().formatHex(input))
          .doesNotThrowAnyException();
    }
  }
}
