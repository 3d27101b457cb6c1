package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.backoff.FormatContract;
import dev.keygram.formats.internal.backoff.FormatOption;
import dev.keygram.formats.internal.backoff.FormatOptions;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class SuccinctFormatTest extends FormatContract {
  SuccinctFormatTest() {
    super("succinct", 2.0, 0.075);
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

  @Test
  void isNearlyExactAtEightBits() throws IOException {
    assertFitsEnglish(FormatOptions.NONE.with(FormatOption.BITS, 8), 2.7, 0.008);
  }
}
