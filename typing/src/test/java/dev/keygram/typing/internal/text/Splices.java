package dev.keygram.typing.internal.text;

import java.util.List;

/** Applies an edit of a field to a list that has one item for each token. */
public final class Splices {
  private Splices() {}

  /** Replaces the items {@code [start, end)} by others. */
  public static <T> void replace(List<T> list, int start, int end, List<T> items) {
    if (start < end) {
      list.subList(start, end).clear();
    }
    list.addAll(start, items);
  }
}
