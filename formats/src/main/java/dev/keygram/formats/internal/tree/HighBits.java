package dev.keygram.formats.internal.tree;

import dev.keygram.formats.internal.bits.Bytes;
import java.util.function.IntUnaryOperator;

/**
 * The high bits of a non-decreasing sequence, whose low bits are kept elsewhere. They change so
 * rarely that it is enough to note where. It is immutable.
 *
 * <pre>
 * for each high value from 1 up: u32 index of the first item that has reached it
 * </pre>
 */
final class HighBits {
  private static final int MIN_STRIDE_SHIFT = 6;

  private final Bytes steps;

  /**
   * The high bits of evenly spaced items, which leave a search one or two steps to go. The rarer
   * the changes, the fewer there are, so that they stay in the processor's cache.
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

  /** Returns an item's high bits in the high half, and those of the item before it in the low. */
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
