package dev.keygram.formats.internal.quantize;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Fits quantization levels by the Lloyd-Max algorithm, which seeks the least weighted mean squared
 * error. It works on prefix sums of a fine histogram, so the cost of an iteration does not depend
 * on the number of values.
 */
final class LloydMax {
  private static final int MIN_BINS = 1 << 16;
  private static final int MAX_WORK = 1 << 22;

  private final double low;
  private final double binWidth;

  // Prefix sums: the total weight, and the weighted sum, of the values in all earlier bins.
  private final double[] weightBelow;
  private final double[] sumBelow;

  private LloydMax(float[] values, IntToDoubleFunction weights, int bins) {
    float min = Float.POSITIVE_INFINITY;
    float max = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < values.length; i++) {
      if (weights.applyAsDouble(i) > 0) {
        min = Math.min(min, values[i]);
        max = Math.max(max, values[i]);
      }
    }
    low = min;
    binWidth = Math.max((double) max - min, Float.MIN_NORMAL) / bins;
    weightBelow = new double[bins + 1];
    sumBelow = new double[bins + 1];
    for (int i = 0; i < values.length; i++) {
      double weight = weights.applyAsDouble(i);
      if (weight > 0) {
        int bin = Math.min(bins - 1, (int) ((values[i] - low) / binWidth));
        weightBelow[bin + 1] += weight;
        sumBelow[bin + 1] += weight * values[i];
      }
    }
    for (int bin = 0; bin < bins; bin++) {
      weightBelow[bin + 1] += weightBelow[bin];
      sumBelow[bin + 1] += sumBelow[bin];
    }
  }

  /**
   * Returns up to {@code count} ascending levels. Values of weight 0 are ignored, and the others
   * must be finite. If there are at most {@code count} distinct values, they are the levels.
   *
   * @param pinZero whether one of the levels must be exactly zero
   */
  static float[] fit(float[] values, IntToDoubleFunction weights, int count, boolean pinZero) {
    IntSet distinct = new IntOpenHashSet();
    if (pinZero) {
      distinct.add(Float.floatToIntBits(0));
    }
    for (int i = 0; i < values.length && distinct.size() <= count; i++) {
      if (weights.applyAsDouble(i) > 0) {
        distinct.add(Float.floatToIntBits(values[i] + 0f));
      }
    }
    double[] levels =
        distinct.size() <= count
            ? distinct.intStream().mapToDouble(Float::intBitsToFloat).toArray()
            : new LloydMax(values, weights, Math.max(MIN_BINS, 16 * count)).iterate(count, pinZero);
    double[] sorted =
        Arrays.stream(levels).map(level -> (float) level).sorted().distinct().toArray();
    float[] result = new float[sorted.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = (float) sorted[i];
    }
    return result;
  }

  /**
   * Moves each level to the weighted mean of the values nearest to it, until no level moves or the
   * work limit is reached.
   */
  private double[] iterate(int count, boolean pinZero) {
    double[] levels = spread(count);
    int pinned = -1;
    if (pinZero) {
      pinned = 0;
      for (int i = 1; i < count; i++) {
        pinned = Math.abs(levels[i]) < Math.abs(levels[pinned]) ? i : pinned;
      }
      levels[pinned] = 0;
    }
    int bins = weightBelow.length - 1;
    boolean moved = true;
    for (int round = 0; moved && round < MAX_WORK / count; round++) {
      moved = false;
      int from = 0;
      for (int i = 0; i < count; i++) {
        int to = bins;
        if (i + 1 < count) {
          double border = ((levels[i] + levels[i + 1]) / 2 - low) / binWidth;
          to = (int) Math.max(from, Math.min(bins, Math.rint(border)));
        }
        double weight = weightBelow[to] - weightBelow[from];
        if (i != pinned && weight > 0) {
          double mean = (sumBelow[to] - sumBelow[from]) / weight;
          moved |= mean != levels[i];
          levels[i] = mean;
        }
        from = to;
      }
    }
    return levels;
  }

  /**
   * Returns initial levels whose density is proportional to the cube root of the values' density,
   * which is optimal when there are many levels. The iteration only finds a local optimum, so it
   * needs a good start.
   */
  private double[] spread(int count) {
    int bins = weightBelow.length - 1;
    int step = Math.max(1, bins / (8 * count));
    int cells = bins / step;
    double[] below = new double[cells + 1];
    for (int cell = 0; cell < cells; cell++) {
      int end = cell + 1 == cells ? bins : (cell + 1) * step;
      below[cell + 1] = below[cell] + StrictMath.cbrt(weightBelow[end] - weightBelow[cell * step]);
    }
    double[] levels = new double[count];
    int cell = 0;
    for (int i = 0; i < count; i++) {
      double target = (i + 0.5) / count * below[cells];
      while (below[cell + 1] < target) {
        cell++;
      }
      double part = (target - below[cell]) / (below[cell + 1] - below[cell]);
      levels[i] = low + (cell + part) * step * binWidth;
    }
    return levels;
  }
}
