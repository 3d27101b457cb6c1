package dev.keygram.formats.internal.bloom;

import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import dev.keygram.formats.internal.backoff.HashedFormatContract;
import org.junit.jupiter.api.Test;

class BloomFormatTest extends HashedFormatContract {
  BloomFormatTest() {
    super("bloom", 4.4, 0.12, 1.0 / 16_384);
  }

  @Test
  void missesNoNgramEvenWhenItOftenReadsOtherValues() {
    assertMissesNothing(FormatOptions.NONE.with(FormatOption.FALSE_POSITIVE_RATE, 0.1));
  }
}
