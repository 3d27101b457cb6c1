package dev.keygram.formats.internal;

import dev.keygram.formats.spi.io.SourceStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;

/** Feeds the readers from memory. */
public final class TestStreams {
  private TestStreams() {}

  /** Returns a stream named "model" whose length is known in advance, as a file's is. */
  public static SourceStream of(byte[] bytes) throws IOException {
    return SourceStream.of("model", new ByteArrayInputStream(bytes), bytes.length);
  }
}
