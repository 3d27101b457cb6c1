package dev.keygram.training.internal.count;

import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.Arrays;

/**
 * Steps through a shard that a counting job wrote. It is not thread-safe.
 *
 * <pre>
 * words TAB count                                           no cut-offs, as SRILM writes it
 * words TAB count:adjusted                                  with cut-offs
 * words TAB count:adjusted:cutOffCount:cutOffAdjusted       the last line of a context that lost some
 * </pre>
 *
 * <p>The adjusted count is Kneser-Ney's, from the whole text. The last two numbers are the sums of
 * both counts over the n-grams that were cut off after the line's context. Colons make any reader
 * of plain counts refuse such a line. A unigram with a count of 0 is a word of a fixed vocabulary.
 * Words are taken as they are, so {@code <S>} is no marker here.
 */
public final class ShardLine {
  /** What stands between the numbers. */
  public static final char SEPARATOR = ':';

  private static final int MAX_DIGITS = 18;

  private final LineReader lines;
  private final int order;
  private final long[] numbers = new long[4];

  /** Reads a shard of n-grams that have {@code order} words. */
  public ShardLine(LineReader lines, int order) {
    this.lines = lines;
    this.order = order;
  }

  /** Moves to the next line, and returns false at the end. */
  public boolean next() throws IOException {
    if (!lines.next()) {
      return false;
    } else if (lines.fieldCount() != order + 1 || !parseNumbers()) {
      throw lines.error("this is not a line that the job wrote; copy the shard again");
    }
    return true;
  }

  private boolean parseNumbers() {
    Arrays.fill(numbers, 0);
    int index = 0;
    int digits = 0;
    for (int at = lines.start(order); at < lines.end(order); at++) {
      byte next = lines.buffer()[at];
      if (next == SEPARATOR && index + 1 < numbers.length) {
        index++;
        digits = 0;
      } else if (next >= '0' && next <= '9' && ++digits <= MAX_DIGITS) {
        numbers[index] = 10 * numbers[index] + (next - '0');
      } else {
        return false;
      }
    }
    return true;
  }

  int order() {
    return order;
  }

  long count() {
    return numbers[0];
  }

  long adjusted() {
    return numbers[1];
  }

  long cutOffCount() {
    return numbers[2];
  }

  long cutOffAdjusted() {
    return numbers[3];
  }

  /** Returns the number of the word at an index. */
  int word(int index, VocabularyBuilder vocabulary) {
    return vocabulary.number(lines.buffer(), lines.start(index), lines.end(index));
  }
}
