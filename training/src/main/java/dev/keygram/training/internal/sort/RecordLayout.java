package dev.keygram.training.internal.sort;

/**
 * How the n-grams of one order lie in arrays of longs: a key of packed word ids, which sorts as
 * they do, and then two values. It is immutable.
 */
public final class RecordLayout {
  public final int order;

  /** The longs in a key, which is also the place of the first value. */
  final int keyWidth;

  final int width;
  private final int bits;
  private final int idsInALong;

  public RecordLayout(int order, int words) {
    this.order = order;
    bits = Integer.SIZE - Integer.numberOfLeadingZeros(words);
    idsInALong = (Long.SIZE - 1) / bits;
    keyWidth = (order + idsInALong - 1) / idsInALong;
    width = keyWidth + 2;
  }

  /** Returns the bits that one long of a key uses. */
  int bitsOf(int part) {
    return bits * Math.min(idsInALong, order - part * idsInALong);
  }

  /** Writes the key of the ids that start at {@code from}. */
  void pack(int[] ids, int from, long[] records, int at) {
    for (int part = 0, i = 0; part < keyWidth; part++) {
      long key = 0;
      for (int end = Math.min(order, i + idsInALong); i < end; i++) {
        key = (key << bits) | ids[from + i];
      }
      records[at + part] = key;
    }
  }

  /** Reads a record's ids to the places from {@code from} on. */
  public void unpack(long[] record, int[] ids, int from) {
    for (int part = keyWidth - 1, i = order - 1; part >= 0; part--) {
      for (long key = record[part]; i >= part * idsInALong; i--, key >>>= bits) {
        ids[from + i] = (int) (key & ((1L << bits) - 1));
      }
    }
  }

  int compare(long[] first, int firstAt, long[] second, int secondAt) {
    int part = 0;
    while (part + 1 < keyWidth && first[firstAt + part] == second[secondAt + part]) {
      part++;
    }
    return Long.compare(first[firstAt + part], second[secondAt + part]);
  }
}
