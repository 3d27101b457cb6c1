package dev.keygram.formats.internal.bloomier;

import dev.keygram.formats.internal.backoff.HashedFormatContract;

class BloomierFormatTest extends HashedFormatContract {
  BloomierFormatTest() {
    super("bloomier", 1.0 / 4096);
  }
}
