package dev.keygram.typing.internal.text;

/**
 * Numbers that never decrease, such as where a text's tokens start, and that all shift after an
 * edit. The shift is kept as one pending sum, so an edit touches only the numbers between it and
 * the edit before.
 */
public final class ShiftingOffsets {
  private final GapBuffer<int[]> stored = new GapBuffer<>(int[]::new);

  /** The numbers from this index on are stored without {@link #pendingShift}. */
  private int pendingFrom;

  private int pendingShift;

  public int size() {
    return stored.size();
  }

  public int get(int index) {
    return stored.array()[stored.slot(index)] + (index >= pendingFrom ? pendingShift : 0);
  }

  /** Returns how many of the numbers are less than a value. */
  public int countBelow(int value) {
    int high = stored.size();
    // Most edits are in a text's last token or after it.
    int low = high > 1 && get(high - 2) < value ? high - 1 : 0;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (get(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Replaces the numbers {@code [start, end)} by others, and adds a shift to all later ones. */
  public void replace(int start, int end, int[] added, int shift) {
    for (int i = pendingFrom; i < start; i++) {
      stored.array()[stored.slot(i)] += pendingShift;
    }
    for (int i = end; i < pendingFrom; i++) {
      stored.array()[stored.slot(i)] -= pendingShift;
    }
    stored.splice(start, end, added.length);
    System.arraycopy(added, 0, stored.array(), start, added.length);
    pendingFrom = start + added.length;
    pendingShift += shift;
  }
}
