package dev.keygram.typing.internal.predict;

import dev.keygram.typing.internal.text.ContextScorer;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/** Words with their log10 probabilities, likeliest first and then by id. It is immutable. */
final class RankedWords {
  static final RankedWords EMPTY = new RankedWords(new long[0]);

  private final long[] entries;

  private RankedWords(long[] entries) {
    this.entries = entries;
  }

  /**
   * Scores words after a scorer's saved context, and keeps those that match at least {@code order}
   * words.
   */
  static RankedWords of(IntList words, ContextScorer scorer, int order) {
    long[] entries = new long[words.size()];
    int size = 0;
    for (int i = 0; i < words.size(); i++) {
      scorer.rewind();
      float log10Prob = scorer.add(words.getInt(i));
      if (scorer.state().matchedOrder() >= order) {
        entries[size++] =
            ((long) flip(Float.floatToIntBits(0 - log10Prob)) << 32) | words.getInt(i);
      }
    }
    Arrays.sort(entries, 0, size);
    return new RankedWords(size == entries.length ? entries : Arrays.copyOf(entries, size));
  }

  /** Turns a float's bits into an int that sorts as the float does, and back. */
  private static int flip(int bits) {
    return bits ^ ((bits >> 31) & Integer.MAX_VALUE);
  }

  int size() {
    return entries.length;
  }

  int word(int rank) {
    return (int) entries[rank];
  }

  float log10Prob(int rank) {
    return 0 - Float.intBitsToFloat(flip((int) (entries[rank] >> 32)));
  }
}
