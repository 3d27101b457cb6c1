package dev.keygram.typing.internal.spell;

/** How likely it is that someone who meant one word typed another. */
final class ErrorModel {
  // The log10 chance of each slip at one place in a word.
  private static final double APOSTROPHE = -1.7;
  private static final double SWAP = -2.7;
  private static final double DOUBLING = -2.7;
  private static final double OMISSION = -3.2;
  private static final double OTHER = -4.2;

  private ErrorModel() {}

  /** Returns the log10 chance of the likeliest slips that turn {@code meant} into {@code typed}. */
  static double log10Prob(String typed, String meant) {
    double[][] best = new double[typed.length() + 1][meant.length() + 1];
    for (int i = 0; i <= typed.length(); i++) {
      for (int j = i == 0 ? 1 : 0; j <= meant.length(); j++) {
        double score = Double.NEGATIVE_INFINITY;
        if (i > 0) {
          score = best[i - 1][j] + loneLetter(typed, i - 1, OTHER);
        }
        if (j > 0) {
          score = Math.max(score, best[i][j - 1] + loneLetter(meant, j - 1, OMISSION));
        }
        if (i > 0 && j > 0) {
          score =
              Math.max(
                  score,
                  best[i - 1][j - 1] + (typed.charAt(i - 1) == meant.charAt(j - 1) ? 0 : OTHER));
        }
        if (i > 1
            && j > 1
            && typed.charAt(i - 1) == meant.charAt(j - 2)
            && typed.charAt(i - 2) == meant.charAt(j - 1)) {
          score = Math.max(score, best[i - 2][j - 2] + SWAP);
        }
        best[i][j] = score;
      }
    }
    return best[typed.length()][meant.length()];
  }

  /** Returns the log10 chance that a letter of one word has no partner in the other. */
  private static double loneLetter(String word, int at, double otherwise) {
    if (word.charAt(at) == '\'') {
      return APOSTROPHE;
    }
    return at > 0 && word.charAt(at) == word.charAt(at - 1) ? DOUBLING : otherwise;
  }
}
