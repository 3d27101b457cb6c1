package dev.keygram.client;

import dev.keygram.v1.TokenScore;
import java.util.Collections;
import java.util.List;

/** Edits the lists in which a stream keeps its field. */
final class Splicing {
  private Splicing() {}

  /**
   * Puts items in the place of a range. One item, as most edits have, is not copied to an array
   * first.
   */
  static <T> void replace(List<T> list, int start, int end, List<T> items) {
    if (end - start == 1 && items.size() == 1) {
      list.set(start, items.get(0));
      return;
    } else if (start < end) {
      list.subList(start, end).clear();
    }
    if (items.size() == 1) {
      list.add(start, items.get(0));
    } else if (!items.isEmpty()) {
      list.addAll(start, items);
    }
  }

  /** Puts so many empty scores in the place of a range. */
  static void blank(List<TokenScore> scores, int start, int end, int count) {
    replace(scores, start, end, Collections.nCopies(count, TokenScore.getDefaultInstance()));
  }
}
