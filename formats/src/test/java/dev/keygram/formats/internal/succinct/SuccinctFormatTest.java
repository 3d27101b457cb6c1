package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.backoff.FormatContract;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;

class SuccinctFormatTest extends FormatContract {
  SuccinctFormatTest() {
    super("succinct");
  }

  @Override
  protected FormatOptions finest() {
    return FormatOptions.NONE.with(FormatOption.BITS, 16);
  }

  /** Its codebooks spend few levels on the n-grams that are used least. */
  @Override
  protected double tolerance() {
    return 0.02;
  }
}
