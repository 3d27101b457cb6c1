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
  private static final int OWN_HEAP_BYTES = 80;

  int heapBytes() {
    return OWN_HEAP_BYTES + Character.BYTES * folded.length() + Candidate.heapBytes(candidates);
  }
}
