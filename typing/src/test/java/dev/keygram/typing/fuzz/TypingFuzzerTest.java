package dev.keygram.typing.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import dev.keygram.formats.testing.FuzzedModels;
import java.util.HexFormat;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TypingFuzzerTest {
  static IntStream targets() {
    return IntStream.range(0, TypingFuzzer.TARGETS);
  }

  private static void assertClear(byte[] input) {
    assertThatCode(() -> TypingFuzzer.fuzzerTestOneInput(input))
        .as(HexFormat.of().formatHex(input))
        .doesNotThrowAnyException();
  }

  @ParameterizedTest
  @MethodSource("targets")
  void randomBytesGiveAResultOrAClearError(int target) {
    FuzzedModels.randomInputs(target).forEach(TypingFuzzerTest::assertClear);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("dev.keygram.formats.testing.FuzzedModels#regressions")
  void aFaultyFileWithGoodChecksumsGivesAClearError(byte[] input) {
    assertClear(input);
  }
}
