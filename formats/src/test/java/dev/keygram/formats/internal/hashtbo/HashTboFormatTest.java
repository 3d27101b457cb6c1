package dev.keygram.formats.internal.hashtbo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.HashedFormatContract;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HashTboFormatTest extends HashedFormatContract {
  HashTboFormatTest() {
    super("hashtbo", 1 / 20_000.0);
  }

  @Test
  void countsCollisionsAndMissesNoStoredNgram() {
    ReferenceModel reference = RandomModels.large(new Random(1), 500, 5000);
    BackoffModel model =
        compile(reference, FormatOptions.NONE.with(FormatOption.FALSE_POSITIVE_RATE, 0.1));
    // N balls in P bins that fill a tenth of the bins leave N - P/10 without one of their own.
    double expected = (reference.ngrams().size() - 500) * (1 + 0.1 / Math.log(0.9));
    assertThat(Double.parseDouble(model.file().property("collisions")))
        .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    assertMissesNothing(FormatOptions.NONE.with(FormatOption.FALSE_POSITIVE_RATE, 0.1));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  void aFilterInFrontKeepsTheRateAndMissesNothing(int bits) {
    FormatOptions options =
        FormatOptions.NONE
            .with(FormatOption.FILTER_BITS, bits)
            .with(FormatOption.FALSE_POSITIVE_RATE, 0.001);
    assertFalsePositiveRate(options, 0.001);
    assertMissesNothing(options);
  }
}
