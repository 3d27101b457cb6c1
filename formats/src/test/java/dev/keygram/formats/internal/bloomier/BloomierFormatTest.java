package dev.keygram.formats.internal.bloomier;

import dev.keygram.formats.internal.backoff.HashedFormatContract;

class BloomierFormatTest extends HashedFormatContract {
  BloomierFormatTest() {
    super("bloomier", 3.0, 0.095, 1.0 / 4096);
  }
}
