package dev.keygram.formats.internal.succinct;

import dev.keygram.formats.internal.backoff.BackoffModel;
import dev.keygram.formats.internal.bits.EliasFano;
import dev.keygram.formats.internal.bits.Ranges;
import dev.keygram.formats.internal.container.ModelFile;
import org.jspecify.annotations.Nullable;

/**
 * Where each context's entries are among the keys of one order. A <em>range</em> has their start in
 * its low half and their end in its high one, and is the node of any context longer than a word. It
 * is immutable.
 */
final class SiblingRanges {
  /** The ranges and bases of the likeliest words are decoded once, at 16 bytes each. */
  private static final int DECODED_WORDS = 4096;

  final EliasFano keys;
  private final @Nullable Ranges wordRanges;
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

  long range(long context) {
    return context < decoded.length >> 1 ? decoded[2 * (int) context] : decodeRange(context);
  }

  private long decodeRange(long context) {
    return wordRanges == null ? context : wordRanges.get((int) context);
  }

  /** Returns what was added to each of a context's keys. */
  long base(long context, long range) {
    return context < decoded.length >> 1 ? decoded[2 * (int) context + 1] : decodeBase(range);
  }

  private long decodeBase(long range) {
    return start(range) == 0 ? 0 : keys.get(start(range) - 1) + 1;
  }

  /** Keys differ, so an entry is no later than its key says. */
  int blockOf(long range, int key, long value) {
    return keys.blockOf(
        value, start(range), start(range) + Math.min(end(range) - start(range), key + 1));
  }

  static int start(long range) {
    return (int) range;
  }

  static int end(long range) {
    return (int) (range >>> 32);
  }
}
