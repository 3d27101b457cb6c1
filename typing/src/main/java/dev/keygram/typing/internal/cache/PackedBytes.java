package dev.keygram.typing.internal.cache;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Numbers and strings, written one after another into few bytes. One array takes much less heap
 * than the objects that it stands for, and less of the collector's time. Different series of values
 * of the same types never give equal bytes. It is not thread-safe.
 */
public final class PackedBytes {
  private static final int MAX_INT_BYTES = 5;
  private static final int MORE = 0x80;

  private byte[] bytes = new byte[64];
  private int size;

  /**
   * Adds a number, seven bits to a byte, so a small one that is not negative takes the least room.
   */
  @CanIgnoreReturnValue
  public PackedBytes add(int value) {
    bytes = ByteArrays.grow(bytes, size + MAX_INT_BYTES);
    int rest = value;
    for (; (rest & -MORE) != 0; rest >>>= 7) {
      bytes[size++] = (byte) (rest | MORE);
    }
    bytes[size++] = (byte) rest;
    return this;
  }

  @CanIgnoreReturnValue
  public PackedBytes add(boolean value) {
    return add(value ? 1 : 0);
  }

  @CanIgnoreReturnValue
  public PackedBytes add(float value) {
    return add(Float.floatToRawIntBits(value));
  }

  /** Adds each {@code char} as a number, which keeps a lone surrogate as UTF-8 would not. */
  @CanIgnoreReturnValue
  public PackedBytes add(String text) {
    add(text.length());
    for (int i = 0; i < text.length(); i++) {
      add(text.charAt(i));
    }
    return this;
  }

  @CanIgnoreReturnValue
  public PackedBytes add(IntList values) {
    add(values.size());
    for (int i = 0; i < values.size(); i++) {
      add(values.getInt(i));
    }
    return this;
  }

  public byte[] toArray() {
    return Arrays.copyOf(bytes, size);
  }

  /** Reads values back, in the order in which they were added. It is not thread-safe. */
  public static final class Reader {
    private final byte[] bytes;
    private int at;

    public Reader(byte[] bytes) {
      this.bytes = bytes;
    }

    public boolean hasMore() {
      return at < bytes.length;
    }

    public int nextInt() {
      int value = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes[at++];
        value |= (next & (MORE - 1)) << shift;
        if (next >= 0) {
          return value;
        }
      }
    }

    public float nextFloat() {
      return Float.intBitsToFloat(nextInt());
    }

    public String nextString() {
      char[] text = new char[nextInt()];
      for (int i = 0; i < text.length; i++) {
        text[i] = (char) nextInt();
      }
      return new String(text);
    }
  }
}
