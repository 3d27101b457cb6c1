package dev.keygram.typing.internal.spell;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Something that may have been meant.
 *
 * @param first the id of its word
 * @param second the id of its second word, or {@link #NO_WORD}
 * @param spelled its text if that is not its words with a space between them, and otherwise null.
 *     The ids then only stand for it in the context, as that of "color" does for "colour"
 * @param prior its log10 odds before the context is taken into account
 * @param onlyApostrophe whether it differs from the typed word by nothing else
 */
record Candidate(
    int first, int second, @Nullable String spelled, float prior, boolean onlyApostrophe) {
  static final int NO_WORD = -1;

  private static final int HEAP_BYTES = 40;

  /** Returns about how much heap a list of them takes. */
  static int heapBytes(List<Candidate> candidates) {
    return HEAP_BYTES * (1 + candidates.size());
  }

  static final Comparator<Candidate> BEST_FIRST =
      Comparator.comparingDouble(Candidate::prior).reversed().thenComparingInt(Candidate::first);

  /** Returns whether it is one word of the vocabulary, spelled as it is there. */
  boolean isOneKnownWord() {
    return second == NO_WORD && spelled == null;
  }

  /** Returns its text after a word, given how to write one word's id after another's. */
  String text(int previous, BiFunction<Integer, Integer, String> spelling) {
    return spelled != null
        ? spelled
        : spelling.apply(previous, first)
            + (second == NO_WORD ? "" : " " + spelling.apply(first, second));
  }
}
