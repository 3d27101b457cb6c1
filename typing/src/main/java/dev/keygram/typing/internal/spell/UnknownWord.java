package dev.keygram.typing.internal.spell;

import java.util.List;

/**
 * What the speller has worked out about some folded letters that the vocabulary lacks, whatever
 * their context and whoever typed them.
 *
 * @param folded the letters
 * @param excused whether they are right all the same: shorthand, or a known word that is drawn out
 *     or spelled another way
 * @param gibberish the log10 odds that they are no word at all
 * @param candidates the likeliest things that they may be a slip for, best first
 */
record UnknownWord(String folded, boolean excused, double gibberish, List<Candidate> candidates) {
  // Heap bytes, roughly.
  private static final int BYTES = 120;
  private static final int CANDIDATE_BYTES = 40;

  int heapBytes() {
    return BYTES + Character.BYTES * folded.length() + CANDIDATE_BYTES * candidates.size();
  }
}
