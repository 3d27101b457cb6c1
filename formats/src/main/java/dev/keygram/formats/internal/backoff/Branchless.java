package dev.keygram.formats.internal.backoff;

/** Chooses between values without a branch. A mask is all ones or all zeros. */
final class Branchless {
  private static final int INFINITY_BITS = 0x7F80_0000;

  private Branchless() {}

  static int ifNaN(float value) {
    return (INFINITY_BITS - (Float.floatToRawIntBits(value) & Integer.MAX_VALUE)) >> 31;
  }

  static int choose(int mask, int ifSet, int ifClear) {
    return ifClear ^ ((ifSet ^ ifClear) & mask);
  }

  static float choose(int mask, float ifSet, float ifClear) {
    return Float.intBitsToFloat(
        choose(mask, Float.floatToRawIntBits(ifSet), Float.floatToRawIntBits(ifClear)));
  }
}
