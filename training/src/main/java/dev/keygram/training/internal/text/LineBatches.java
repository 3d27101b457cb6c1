package dev.keygram.training.internal.text;

import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads a file's lines in batches that are worth tokenizing on every core. */
final class LineBatches {
  private static final int BATCH_CHARS = 1 << 18;

  private final LineReader lines;

  LineBatches(LineReader lines) {
    this.lines = lines;
  }

  /** Returns the next lines that are not blank, or none at the end. */
  List<String> next() throws IOException {
    List<String> batch = new ArrayList<>();
    for (int chars = 0; chars < BATCH_CHARS && lines.next(); ) {
      if (lines.fieldCount() > 0) {
        String line = lines.text();
        batch.add(line);
        chars += line.length() + 1;
      }
    }
    return batch;
  }
}
