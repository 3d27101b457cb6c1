package dev.keygram.formats.internal.backoff;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.base.Suppliers;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.util.BitSet;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a format that keeps no keys must do besides. */
public abstract class HashedFormatContract extends FormatContract {
  private static final int WORDS = 3000;

  /** Enough false positives to count their rate to within 2%. */
  private static final int ENOUGH_FOUND = 40_000;

  private static final Supplier<NgramTrie> SPARSE =
      Suppliers.memoize(() -> tableOf(RandomModels.large(new Random(9), WORDS, 60_000)));

  private final double defaultRate;

  protected HashedFormatContract(String name, double defaultRate) {
    super(name);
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

  /** Returns the least rate that the format may have when it is asked for this one. */
  protected double leastRate(double rate) {
    return rate;
  }

  /** Checks the share of absent bigrams that are found, within four standard deviations. */
  protected final void assertFalsePositiveRate(FormatOptions options, double rate) {
    NgramTrie table = SPARSE.get();
    LanguageModel model = compile(table, options);
    assertThat(model.info().falsePositiveRate()).isEqualTo(rate);
    State none = model.newState();
    State context = model.newState();
    State next = model.newState();
    long absent = 0;
    long found = 0;
    for (int first = 1; first <= WORDS && found < ENOUGH_FOUND; first++) {
      model.score(none, first, context);
      BitSet stored = new BitSet();
      for (int i = table.level(1).childStart(first);
          i < table.level(1).childStart(first + 1);
          i++) {
        stored.set(table.level(2).word(i));
      }
      for (int second = 1; second <= WORDS && !stored.isEmpty(); second++) {
        if (!stored.get(second)) {
          model.score(context, second, next);
          absent++;
          found += next.matchedOrder() - 1;
        }
      }
    }
    double slack = 4 * Math.sqrt(absent * rate) + 0.01 * absent * rate;
    assertThat((double) found).isBetween(absent * leastRate(rate) - slack, absent * rate + slack);
  }
}
