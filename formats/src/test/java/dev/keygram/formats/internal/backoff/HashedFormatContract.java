package dev.keygram.formats.internal.backoff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a format that keeps no keys must do besides. */
public abstract class HashedFormatContract extends FormatContract {
  private final double defaultRate;

  protected HashedFormatContract(
      String name, double maxBytesPerNgram, double maxMeanError, double defaultRate) {
    super(name, maxBytesPerNgram, maxMeanError);
    this.defaultRate = defaultRate;
  }

  @Override
  protected final FormatOptions finest() {
    return FormatOptions.NONE
        .with(FormatOption.BITS, 8)
        .with(FormatOption.UNIGRAM_BITS, 16)
        .with(FormatOption.FALSE_POSITIVE_RATE, 1e-8);
  }

  @Override
  protected double tolerance() {
    return 0.1;
  }

  @Test
  public void findsAbsentNgramsAtItsDefaultRate() {
    assertFalsePositiveRate(FormatOptions.NONE, defaultRate);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.01, 0.0003})
  public void findsAbsentNgramsAtTheRateAskedFor(double rate) {
    assertFalsePositiveRate(FormatOptions.NONE.with(FormatOption.FALSE_POSITIVE_RATE, rate), rate);
  }

  @Test
  public void findsEveryStoredNgram() {
    assertMissesNothing(FormatOptions.NONE);
  }

  protected final void assertMissesNothing(FormatOptions options) {
    ReferenceModel reference = RandomModels.large(new Random(1), 500, 5000);
    BackoffModel model = compile(reference, options);
    reference
        .ngrams()
        .keySet()
        .forEach(
            ngram ->
                assertThat(TestModels.last(model, ngram).order())
                    .as("%s", ngram)
                    .isEqualTo(ngram.size()));
  }

  /** Checks the share of absent bigrams that are found, within four standard deviations. */
  protected final void assertFalsePositiveRate(FormatOptions options, double rate) {
    Random random = new Random(9);
    ReferenceModel reference = RandomModels.large(random, 3000, 60_000);
    NgramTrie table = NgramTrie.of(TestModels.table(reference.toArpa()));
    LanguageModel model = compile(reference, options);
    assertThat(model.info().falsePositiveRate()).isEqualTo(rate);
    State none = model.newState();
    State context = model.newState();
    State next = model.newState();
    long absent = 0;
    long found = 0;
    for (int first = 1; first <= 3000; first++) {
      model.score(none, first, context);
      for (int second = 1; second <= 3000 && table.level(1).hasChildren(first); second++) {
        if (table.find(new int[] {first, second}, 0, 2) < 0) {
          model.score(context, second, next);
          absent++;
          found += next.matchedOrder() - 1;
        }
      }
    }
    assertThat((double) found)
        .isCloseTo(absent * rate, within(4 * Math.sqrt(absent * rate) + 0.01 * absent * rate));
  }
}
