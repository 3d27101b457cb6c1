package dev.keygram.formats.internal.hashtbo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.internal.engine.BackoffModel;
import dev.keygram.formats.internal.engine.FormatContract;
import dev.keygram.formats.internal.engine.FormatOptions;
import dev.keygram.formats.internal.engine.Setting;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HashTboFormatTest extends FormatContract {
  HashTboFormatTest() {
    super("hashtbo", 3.0, 0.095);
  }

  @Override
  protected FormatOptions finest() {
    return FormatOptions.NONE
        .with(Setting.BITS, 8)
        .with(Setting.UNIGRAM_BITS, 16)
        .with(Setting.FALSE_POSITIVE_RATE, 1e-8);
  }

  @Override
  protected double tolerance() {
    return 0.1;
  }

  @Test
  void findsOneAbsentNgramInTwentyThousandByDefault() {
    assertFalsePositiveRate(FormatOptions.NONE, 1 / 20_000.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.01, 0.0003})
  void findsAbsentNgramsAtTheRateAskedFor(double rate) {
    assertFalsePositiveRate(FormatOptions.NONE.with(Setting.FALSE_POSITIVE_RATE, rate), rate);
  }

  @Test
  void countsCollisionsAndMissesNoStoredNgram() {
    ReferenceModel reference = RandomModels.large(new Random(1), 500, 5000);
    BackoffModel model =
        compile(reference, FormatOptions.NONE.with(Setting.FALSE_POSITIVE_RATE, 0.1));
    // N balls in P bins that fill a tenth of the bins leave N - P/10 without one of their own.
    double expected = (reference.ngrams().size() - 500) * (1 + 0.1 / Math.log(0.9));
    assertThat(Double.parseDouble(model.file().property("collisions")))
        .isCloseTo(expected, within(4 * Math.sqrt(expected)));
    reference
        .ngrams()
        .keySet()
        .forEach(
            ngram -> assertThat(TestModels.last(model, ngram).order()).isEqualTo(ngram.size()));
  }
}
