package dev.keygram.loadtest.fuzz;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.util.Base64;
import java.util.HexFormat;
import java.util.Random;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "a Huffman code with a gap, Xn13aDs=",
    "more buckets than their index has, ESIRExEiMCK1YXk=",
    "a bucket that ends past its stream, Jgq3XGRh////",
    "a bucket that starts past its stream, Cvrz2vNRAR8E8w==",
    "more cells than their filter has, A/7JODIyMCAyIDA0",
    "a negative number of probes, A730AA+D",
    "more successors than words, A1dG/SDMuHU47g==",
    "a block that ends before it starts, Jgx3IOCOdzR3"
  })
  void aFaultyFileWithGoodChecksumsGivesAClearError(String fault, String input) {
    assertClear(Base64.getDecoder().decode(input));
  }
}
