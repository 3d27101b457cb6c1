package dev.keygram.typing.internal.suggest;

/**
 * Takes what a {@link SlipWalk} finds, and tells it what is worth finding. Each cost is that of the
 * slips so far.
 */
interface MatchListener {
  /** Returns the score below which nothing is wanted. It never falls. */
  float floor();

  /** Returns the score below which no completion is wanted. */
  float completionFloor();

  /**
   * Returns a score, before slips, that no word with a rank in {@code [from, to)} exceeds. It may
   * be minus infinity if they are all below {@code least}.
   */
  float bound(int from, int to, float least);

  /** Takes a step of the walk, to be made once nothing more promising is left. */
  void queue(Step step);

  /** Takes a word that all the letters stand for. */
  void wholeWord(int rank, float cost);

  /** Takes the words with ranks in {@code [from, to)}, whose start all the letters stand for. */
  void completions(int from, int to, float cost);

  /**
   * Takes a word that the letters before {@code end} stand for, with another word from {@code next}
   * on.
   */
  void firstOfTwo(int rank, int end, int next, float cost);
}
