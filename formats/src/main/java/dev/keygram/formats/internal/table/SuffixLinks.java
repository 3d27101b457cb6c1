package dev.keygram.formats.internal.table;

/** For each entry of a table, the entry without its first word. It takes 4 bytes an n-gram. */
public final class SuffixLinks {
  private final int[][] links;

  /** Links the entries of every order from 2 up to {@code order}, with one search for each. */
  public SuffixLinks(NgramTrie table, int order) {
    links = new int[order + 1][];
    for (int n = 2; n <= order; n++) {
      Level parents = table.level(n - 1);
      Level level = table.level(n);
      links[n] = new int[level.size()];
      for (int parent = 0; parent < parents.size(); parent++) {
        for (int i = parents.childStart(parent); i < parents.childStart(parent + 1); i++) {
          if (n == 2) {
            links[n][i] = level.word(i);
          } else {
            int context = links[n - 1][parent];
            links[n][i] = context < 0 ? -1 : table.child(n - 2, context, level.word(i));
          }
        }
      }
    }
  }

  /**
   * Returns the index in order {@code n - 1} of an entry's suffix, or a negative number if pruning
   * has dropped that.
   */
  public int of(int n, int index) {
    return links[n][index];
  }
}
