package dev.keygram.formats.internal.backoff;

/**
 * Selects between values with bit masks, for conditions that the processor would often mispredict.
 * A mask is -1 (all ones) for true and 0 for false.
 */
final class Branchless {

  private Branchless() {}

  static int choose(int mask, int ifSet, int ifClear) {
    return ifClear ^ ((ifSet ^ ifClear) & mask);
  }

  static float choose(int mask, float ifSet, float ifClear) {
    return Float.intBitsToFloat(
        choose(mask, Float.floatToRawIntBits(ifSet), Float.floatToRawIntBits(ifClear)));
  }
}
