package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.bits.EliasFano;
import dev.keygram.formats.internal.bits.Ranges;
import dev.keygram.formats.internal.container.ModelFile;
import org.jspecify.annotations.Nullable;

/**
 * Locates the children of a context in the key sequence of one order. It is immutable.
 *
 * <p>A <em>range</em> of indexes is packed into a long, with its start in the low 32 bits and its
 * exclusive end in the high 32. The node of a context of two or more words is already such a range.
 * For a one-word context, the range is read from the section "1-gram children".
 */
final class SiblingRanges {
  /**
   * How many of the lowest word ids, which are the most frequent words, have their range and base
   * decoded in advance. Each takes 16 bytes.
   */
  private static final int DECODED_WORDS = 4096;

  final EliasFano keys;
  private final @Nullable Ranges wordRanges;

  /** The range of word w at index {@code 2 * w}, and its base after it. Empty above order 2. */
  private final long[] decoded;

  SiblingRanges(ModelFile file, int n) {
    keys = new EliasFano(file.section(n, SuccinctFormat.KEYS));
    wordRanges = n == 2 ? new Ranges(file.section(1, SuccinctFormat.CHILDREN)) : null;
    decoded = new long[n == 2 ? 2 * Math.min(DECODED_WORDS, BackoffModel.wordCount(file)) : 0];
    for (int word = 0; 2 * word < decoded.length; word++) {
      decoded[2 * word] = decodeRange(word);
      decoded[2 * word + 1] = decodeBase(decoded[2 * word]);
    }
  }

  /** Returns whether a context's range and base were decoded in advance. */
  boolean isDecoded(long context) {
    return context < decoded.length >> 1;
  }

  /** Returns the range of the children of the context with this node. */
  long range(long context) {
    return isDecoded(context) ? decoded[2 * (int) context] : decodeRange(context);
  }

  private long decodeRange(long context) {
    return wordRanges == null ? context : wordRanges.get((int) context);
  }

  /** Returns the base that was added to the key of each child to keep the sequence ascending. */
  long base(long context, long range) {
    return isDecoded(context) ? decoded[2 * (int) context + 1] : decodeBase(range);
  }

  private long decodeBase(long range) {
    return start(range) == 0 ? 0 : keys.get(start(range) - 1) + 1;
  }

  /**
   * Returns the index at which the search for a key can end. Siblings have distinct ascending keys,
   * so only the first {@code key + 1} of them can match.
   */
  static int searchEnd(int start, int end, int key) {
    return start + Math.min(end - start, key + 1);
  }

  static int start(long range) {
    return (int) range;
  }

  static int end(long range) {
    return (int) (range >>> 32);
  }
}
