package dev.keygram.formats.internal.arpa;

import com.google.common.primitives.Ints;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;

/**
 * The codebook at the top of a section of IRSTLM's qARPA format. It is a line with the number of
 * codes, and then a line for each: a log10 probability and, below the top order, a back-off. The
 * section's n-grams have codes where those of an ARPA file have values.
 */
final class QuantizedValues {
  private static final int MAX_CODES = 1 << 16;

  private final float[] probs;
  private final float[] backoffs;
  private int size;

  /** Starts a codebook at the line that gives its size. */
  QuantizedValues(LineReader line) throws InputException {
    Integer codes = line.fieldCount() == 1 ? Ints.tryParse(line.field(0)) : null;
    if (codes == null || codes < 1 || codes > MAX_CODES) {
      throw line.error(
          "expected the size of a qARPA codebook, such as 256, but found "
              + Printable.quote(line.text()));
    }
    probs = new float[codes];
    backoffs = new float[codes];
  }

  boolean isComplete() {
    return size == probs.length;
  }

  /** Reads the line of the next code. */
  void add(LineReader line) throws InputException {
    probs[size] = value(line, 0);
    backoffs[size] = line.fieldCount() > 1 ? value(line, 1) : 0;
    if (line.fieldCount() > 2 || Float.isNaN(probs[size]) || Float.isNaN(backoffs[size])) {
      throw line.error(
          "expected a log10 probability and an optional back-off in the qARPA codebook, but found "
              + Printable.quote(line.text()));
    }
    size++;
  }

  private static float value(LineReader line, int field) {
    return Decimals.parse(line.buffer(), line.start(field), line.end(field));
  }

  /** Returns the value of the code in a field: a probability in the first, and else a back-off. */
  float decode(LineReader line, int field) throws InputException {
    Integer code = Ints.tryParse(line.field(field));
    if (code == null || code < 0 || code >= size) {
      throw line.error(
          "expected a qARPA code from 0 to "
              + (size - 1)
              + ", but found "
              + Printable.quote(line.field(field)));
    }
    return field == 0 ? probs[code] : backoffs[code];
  }
}
