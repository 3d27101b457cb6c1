package dev.keygram.typing.internal.text;

import java.util.Objects;
import java.util.function.IntFunction;

/**
 * A sequence in an array whose free room, the gap, stays where the last edit was. An edit moves
 * only the items between it and the edit before, so typing in the middle of a long text costs no
 * more than typing at its end. Its owner reads and writes item {@code i} as {@code
 * array()[slot(i)]}.
 *
 * @param <A> the type of the array, such as {@code int[]}
 */
public final class GapBuffer<A> {
  private static final int MIN_CAPACITY = 8;

  private final IntFunction<A> newArray;
  private A array;
  private int size;
  private int gapStart;
  private int gapLength;

  public GapBuffer(IntFunction<A> newArray) {
    this.newArray = newArray;
    array = newArray.apply(0);
  }

  public int size() {
    return size;
  }

  /** Returns the array, which {@link #splice} may exchange for another. */
  public A array() {
    return array;
  }

  /** Returns where an item is in the array. */
  public int slot(int index) {
    return Objects.checkIndex(index, size) < gapStart ? index : index + gapLength;
  }

  /**
   * Replaces the items {@code [start, end)} by {@code added} others, which the caller must then
   * write. Their slots are the same as their indexes.
   */
  public void splice(int start, int end, int added) {
    Objects.checkFromToIndex(start, end, size);
    int after = size - end;
    int capacity = size + gapLength;
    int newSize = start + added + after;
    A target = array;
    if (newSize > capacity || capacity > 4L * Math.max(newSize, MIN_CAPACITY)) {
      capacity = Math.max(MIN_CAPACITY, newSize + newSize / 2);
      target = newArray.apply(capacity);
    }
    copy(0, start, target, 0);
    copy(end, size, target, capacity - after);
    array = target;
    size = newSize;
    gapStart = start + added;
    gapLength = capacity - newSize;
  }

  /** Copies the items {@code [from, to)} into adjacent slots of an array, which may be its own. */
  public void copy(int from, int to, A target, int targetSlot) {
    int split = Math.max(from, Math.min(to, gapStart));
    move(from, split - from, target, targetSlot);
    move(split + gapLength, to - split, target, targetSlot + split - from);
  }

  private void move(int slot, int count, A target, int targetSlot) {
    if (count > 0 && (target != array || slot != targetSlot)) {
      System.arraycopy(array, slot, target, targetSlot, count);
    }
  }

  /** Returns the number of free slots, which come right after the items that were added last. */
  int gapLength() {
    return gapLength;
  }

  /** Returns the first free slot. */
  int gapStart() {
    return gapStart;
  }
}
