package dev.keygram.formats.internal.bits;

/**
 * Searches within words without branching: for the k-th set bit, counting from 0, or for a field.
 */
final class Select {
  private static final long EACH_BYTE = 0x0101_0101_0101_0101L;
  private static final long TOP_BITS = EACH_BYTE << 7;

  /** The position of the k-th set bit of byte b, at index {@code 256 * k + b}. */
  private static final byte[] IN_BYTE = new byte[8 * 256];

  static {
    for (int value = 0; value < 256; value++) {
      int k = 0;
      for (int rest = value; rest != 0; rest &= rest - 1) {
        IN_BYTE[256 * k++ + value] = (byte) Integer.numberOfTrailingZeros(rest);
      }
    }
  }

  /** For each width, a word with the lowest bit of each field of that width. */
  private static final long[] EACH_FIELD = new long[Long.SIZE];

  static {
    EACH_FIELD[0] = 1;
    for (int width = 1; width < Long.SIZE; width++) {
      for (int bit = 0; bit < Long.SIZE; bit += width) {
        EACH_FIELD[width] |= 1L << bit;
      }
    }
  }

  private Select() {}

  /**
   * Compares all the fields of a word at once. Returns the index of the first whose bits under
   * {@code mask} equal {@code wanted}, or that of the last field if there is none.
   */
  static int firstEqualField(long fields, int width, long mask, long wanted) {
    long ones = EACH_FIELD[width];
    long differences = (fields & (mask * ones)) ^ (wanted * ones);
    // Subtracting 1 sets the top bit of a field of 0. Only later fields can be disturbed by its
    // borrow.
    long equal = (differences - ones) & ~differences & (ones << (width - 1));
    return Long.bitCount(ones & (equal ^ (equal - 1))) - 1;
  }

  /**
   * Selects in the 192 bits of three words, lowest word first. More than {@code k} bits must be
   * set.
   */
  static int in(long first, long second, long third, int k) {
    int inFirst = Long.bitCount(first);
    int inSecond = Long.bitCount(second);
    int pastFirst = (inFirst - 1 - k) >> 31;
    int pastSecond = (inFirst + inSecond - 1 - k) >> 31;
    long word = first ^ ((first ^ second) & pastFirst) ^ ((second ^ third) & pastSecond);
    return in(word, k - (inFirst & pastFirst) - (inSecond & pastSecond))
        - Long.SIZE * (pastFirst + pastSecond);
  }

  private static int in(long word, int k) {
    long counts = word - ((word >>> 1) & 0x5555_5555_5555_5555L);
    counts = (counts & 0x3333_3333_3333_3333L) + ((counts >>> 2) & 0x3333_3333_3333_3333L);
    // After the multiplication, each byte counts the set bits in itself and in all lower bytes.
    counts = ((counts + (counts >>> 4)) & 0x0F0F_0F0F_0F0F_0F0FL) * EACH_BYTE;
    int skipped = 8 * Long.bitCount((((k * EACH_BYTE) | TOP_BITS) - counts) & TOP_BITS);
    int rest = k - (int) ((counts << 8) >>> skipped);
    return skipped + IN_BYTE[((rest & 7) << 8) | ((int) (word >>> skipped) & 0xFF)];
  }
}
