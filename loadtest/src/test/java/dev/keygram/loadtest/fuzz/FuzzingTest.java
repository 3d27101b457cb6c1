package dev.keygram.loadtest.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FuzzingTest {
  private static void assertClear(byte[] input) {
    assertThatCode(() -> Fuzzing.fuzzerTestOneInput(input))
        .as(HexFormat.of().formatHex(input))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6})
  void randomBytesGiveAResultOrAClearError(int target) {
    Random random = new Random(target);
    for (int i = 0; i < Integer.getInteger("keygram.tries", 400); i++) {
      byte[] input = new byte[1 + random.nextInt(target == Fuzzing.TARGETS - 1 ? 400 : 12)];
      random.nextBytes(input);
      input[0] = (byte) target;
      assertClear(input);
    }
  }

  @Test
  void aBloomFileWhoseCodeHasAGapIsRefused() {
    assertClear(HexFormat.of().parseHex("5e7d77683b"));
  }
}
