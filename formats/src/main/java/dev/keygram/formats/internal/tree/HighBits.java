package dev.keygram.formats.internal.tree;

import dev.keygram.formats.internal.bits.Bytes;
import java.util.function.IntUnaryOperator;

/**
 * Stores the high bits of a non-decreasing sequence whose low bits are kept elsewhere. The high
 * bits change rarely, so only the indexes at which they increase are stored. It is immutable.
 *
 * <pre>
 * for each h from 1 up: u32 index of the first item whose high bits are at least h
 * </pre>
 */
final class HighBits {
  private static final int MIN_STRIDE_SHIFT = 6;

  private final Bytes steps;

  /**
   * For every {@code 2^strideShift}-th item, the high bits of the item before it. Two neighbouring
   * samples bound the binary search in {@code steps}, usually to a step or two. The stride grows
   * when the high bits change rarely, which keeps this array small enough to stay in the cache.
   */
  private final int[] samples;

  private final int strideShift;

  HighBits(Bytes steps, long items) {
    this.steps = steps;
    strideShift = Math.max(MIN_STRIDE_SHIFT, Bytes.widthOf(items / (steps.length() + 1)) - 3);
    samples = new int[(int) (items >>> strideShift) + 2];
    int high = 0;
    for (int i = 0; i < samples.length; i++) {
      while (4L * high < steps.length() && steps.getInt(4L * high) < (long) i << strideShift) {
        high++;
      }
      samples[i] = high;
    }
  }

  static Bytes encode(IntUnaryOperator values, int items, int lowBits) {
    Bytes steps = Bytes.allocate(items == 0 ? 0 : 4L * (values.applyAsInt(items - 1) >>> lowBits));
    int high = 0;
    for (int i = 0; i < items; i++) {
      for (; high < values.applyAsInt(i) >>> lowBits; high++) {
        steps.putInt(4L * high, i);
      }
    }
    return steps;
  }

  /** Returns an item's high bits in the upper 32 bits, and the previous item's in the lower 32. */
  long pair(int index) {
    int own = get(index);
    int before = own;
    while (before > 0 && steps.getInt(4L * before - 4) == index) {
      before--;
    }
    return ((long) own << 32) | before;
  }

  private int get(int index) {
    int low = samples[index >>> strideShift];
    int high = samples[(index >>> strideShift) + 1];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (steps.getInt(4L * middle) <= index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
