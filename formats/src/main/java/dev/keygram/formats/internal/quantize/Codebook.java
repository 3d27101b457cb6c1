package dev.keygram.formats.internal.quantize;

import com.google.common.primitives.Floats;
import dev.keygram.formats.internal.bits.Bytes;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The levels that a set of log10 values is quantized to. They are stored as ascending little-endian
 * floats, and a value's <em>code</em> is the index of its level. It is immutable.
 *
 * <p>A <em>sentinel</em> is a value of -90 or less, such as -99 or minus infinity, which toolkits
 * write for a probability of zero. Sentinels would drag the fitted levels away from the real
 * values, so they get levels of their own: one for minus infinity, and up to two for the finite
 * ones. NaN, which marks an entry without a probability, also gets its own level, which comes last.
 * If these reserved levels would leave fewer than half of the codes, or fewer than two, for the
 * other values, the code is widened.
 */
public final class Codebook {
  private static final float SENTINEL_CEILING = -90;
  private static final int FINITE_SENTINEL_LEVELS = 2;

  /** Gives every value's error the same weight. */
  public static final IntToDoubleFunction EVENLY = index -> 1;

  private final float[] levels;

  private Codebook(float[] levels) {
    this.levels = levels;
  }

  /** Returns whether a log10 value is so low that it stands for a probability of zero. */
  public static boolean isSentinel(float value) {
    return value <= SENTINEL_CEILING;
  }

  /** Fits a Lloyd–Max codebook of {@code bits} bits. */
  public static Codebook fit(float[] values, IntToDoubleFunction weights, int bits) {
    return fit(values, weights, bits, false);
  }

  private static Codebook fit(
      float[] values, IntToDoubleFunction weights, int bits, boolean pinZero) {
    boolean infinite = false;
    boolean blank = false;
    for (float value : values) {
      infinite |= value == Float.NEGATIVE_INFINITY;
      blank |= Float.isNaN(value);
    }
    float[] sentinels =
        LloydMax.fit(
            values,
            i -> isSentinel(values[i]) && Float.isFinite(values[i]) ? 1 : 0,
            FINITE_SENTINEL_LEVELS,
            false);
    int reserved = sentinels.length + (infinite ? 1 : 0) + (blank ? 1 : 0);
    int size = 1 << bits;
    while (size - reserved < Math.max(2, size / 2)) {
      size *= 2;
    }
    float[] fitted =
        LloydMax.fit(
            values,
            i -> values[i] > SENTINEL_CEILING ? weights.applyAsDouble(i) : 0,
            size - reserved,
            pinZero);
    return new Codebook(
        Floats.concat(
            infinite ? new float[] {Float.NEGATIVE_INFINITY} : new float[0],
            sentinels,
            fitted,
            blank ? new float[] {Float.NaN} : new float[0]));
  }

  /** Fits a codebook in which zero stays exactly zero. */
  public static Codebook fitWithZero(float[] values, IntToDoubleFunction weights, int bits) {
    return fit(values, weights, bits, true);
  }

  /** Returns the codebook that has a level for each of these values, which are not NaN. */
  public static Codebook lossless(float[] values) {
    float[] levels = values.clone();
    Arrays.sort(levels);
    int size = 0;
    for (float level : levels) {
      if (size == 0 || level != levels[size - 1]) {
        levels[size++] = level;
      }
    }
    return new Codebook(Arrays.copyOf(levels, size));
  }

  public static Codebook read(Bytes bytes) {
    float[] levels = new float[(int) (bytes.length() / Float.BYTES)];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = bytes.getFloat((long) i * Float.BYTES);
    }
    return new Codebook(levels);
  }

  public Bytes toBytes() {
    Bytes bytes = Bytes.allocate((long) levels.length * Float.BYTES);
    for (int i = 0; i < levels.length; i++) {
      bytes.putFloat((long) i * Float.BYTES, levels[i]);
    }
    return bytes;
  }

  public int size() {
    return levels.length;
  }

  /** Returns the number of bits in a code, which is 0 if there is at most one level. */
  public int width() {
    return Bytes.widthOf(Math.max(0, levels.length - 1));
  }

  /**
   * Returns a table from every code of {@link #width()} bits to its level. Codes past the last
   * level, which a false positive can produce, map to the last level.
   */
  float[] decodeAll() {
    float[] all = Arrays.copyOf(levels, 1 << width());
    Arrays.fill(all, levels.length, all.length, levels.length == 0 ? 0 : levels[levels.length - 1]);
    return all;
  }

  /** Returns the code of the nearest level. */
  public int encode(float value) {
    if (Float.isNaN(value)) {
      return levels.length - 1;
    }
    int below = 0;
    for (int count = levels.length; count > 1; ) {
      int half = count >>> 1;
      below += levels[below + half] <= value ? half : 0;
      count -= half;
    }
    boolean aboveIsNearer =
        below + 1 < levels.length && levels[below + 1] - value < value - levels[below];
    return aboveIsNearer ? below + 1 : below;
  }

  /** Returns the nearest level. */
  public float round(float value) {
    return levels[encode(value)];
  }

  /** Returns the nearest level for each value. */
  public float[] round(float[] values) {
    float[] rounded = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      rounded[i] = round(values[i]);
    }
    return rounded;
  }
}
