package dev.keygram.formats.internal.tree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.backoff.Decompiler;
import dev.keygram.formats.internal.backoff.FormatContract;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.quantize.Codebook;
import dev.keygram.formats.testing.RandomModels;
import dev.keygram.formats.testing.ReferenceModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AbsoluteTreeTest extends FormatContract {
  AbsoluteTreeTest() {
    super("wr-abs");
  }

  @Override
  protected FormatOptions finest() {
    return FormatOptions.NONE.with(FormatOption.BITS, 16);
  }

  @Test
  void dropsExactlyTheTrigramsWhoseEstimateHasTheirLevel() throws IOException {
    ReferenceModel original = RandomModels.large(new Random(1), 200, 3000);
    BackoffModel whole = compile(original, FormatOptions.NONE);
    ReferenceModel rounded = ReferenceModel.parse(TestModels.arpa(Decompiler.toTable(whole)));
    BackoffModel dropped =
        compile(original, FormatOptions.NONE.with(FormatOption.DROP_REDUNDANT, 1));
    Codebook levels = Codebook.read(whole.file().section(3, "probability levels"));
    rounded
        .ngrams()
        .forEach(
            (ngram, values) -> {
              boolean redundant =
                  ngram.size() == 3
                      && levels.round(
                              (float)
                                  (rounded.ngrams().get(ngram.subList(0, 2)).backoff()
                                      + rounded.log10Prob(ngram.subList(1, 3))))
                          == (float) values.prob();
              assertThat(TestModels.last(dropped, ngram).order())
                  .isEqualTo(redundant ? 2 : ngram.size());
            });
    assertThat(dropped.info().ngramCount()).isLessThan(whole.info().ngramCount());
  }
}
