package dev.keygram.formats.internal.bits;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * A fixed run of little-endian bytes with 64-bit offsets. Bit {@code i} is bit {@code i % 8} of
 * byte {@code i / 8}. A read may run up to eight bytes past the end, and sees zeros there. Threads
 * may share it once the writing is done.
 */
public final class Bytes {
  /** The widest field that one read can hold, wherever in a byte it starts. */
  public static final int MAX_FIELD_BITS = 57;

  private static final int SLACK = 2 * Long.BYTES;
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 64;
  private static final int COPY_BYTES = 1 << 17;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  private final byte[] array;

  private Bytes(byte[] array) {
    this.array = array;
  }

  /** Returns {@code length} zeros. */
  public static Bytes allocate(long length) {
    if (length < 0 || length > MAX_LENGTH) {
      throw new IllegalArgumentException(
          "one part of the model needs " + length + " bytes, and the most is 2 GiB");
    }
    return new Bytes(new byte[(int) length + SLACK]);
  }

  /** Returns enough zeros to hold this many bits. */
  public static Bytes allocateBits(long bits) {
    return allocate((bits + 7) >>> 3);
  }

  /** Returns a copy of the first {@code length} bytes of an array. */
  public static Bytes copyOf(byte[] source, int length) {
    Bytes bytes = allocate(length);
    System.arraycopy(source, 0, bytes.array, 0, length);
    return bytes;
  }

  /** Reads {@code length} bytes, adding them to a checksum while they are still in the cache. */
  public static Bytes read(InputStream in, long length, CRC32C checksum) throws IOException {
    Bytes bytes = allocate(length);
    for (int at = 0; at < length; ) {
      int count = in.read(bytes.array, at, (int) Math.min(COPY_BYTES, length - at));
      if (count < 0) {
        throw new EOFException();
      }
      checksum.update(bytes.array, at, count);
      at += count;
    }
    return bytes;
  }

  /** Returns the bits that it takes to write every number from 0 to {@code max}. */
  public static int widthOf(long max) {
    return Long.SIZE - Long.numberOfLeadingZeros(max);
  }

  public long length() {
    return (long) array.length - SLACK;
  }

  public long getLong(long offset) {
    return (long) LONGS.get(array, (int) offset);
  }

  public int getInt(long offset) {
    return (int) INTS.get(array, (int) offset);
  }

  public float getFloat(long offset) {
    return Float.intBitsToFloat(getInt(offset));
  }

  /** Returns at least {@link #MAX_FIELD_BITS} bits, starting at this one. */
  public long window(long bit) {
    return getLong(bit >>> 3) >>> (bit & 7);
  }

  /** Returns a field of up to {@link #MAX_FIELD_BITS} bits. */
  public long getBits(long bit, int width) {
    return window(bit) & ((1L << width) - 1);
  }

  public void putLong(long offset, long value) {
    LONGS.set(array, (int) offset, value);
  }

  public void putInt(long offset, int value) {
    INTS.set(array, (int) offset, value);
  }

  public void putFloat(long offset, float value) {
    putInt(offset, Float.floatToIntBits(value));
  }

  /** Writes the low {@code width} bits of a value into a field that is still zero. */
  public void putBits(long bit, int width, long value) {
    long offset = bit >>> 3;
    putLong(offset, getLong(offset) | ((value & ((1L << width) - 1)) << (bit & 7)));
  }

  /** Returns a copy as an array. */
  public byte[] toArray() {
    return Arrays.copyOf(array, (int) length());
  }

  public void writeTo(OutputStream out) throws IOException {
    for (long at = 0; at < length(); at += COPY_BYTES) {
      out.write(array, (int) at, (int) Math.min(COPY_BYTES, length() - at));
    }
  }

  /** Returns the CRC32C of the contents. */
  public int checksum() {
    CRC32C checksum = new CRC32C();
    checksum.update(array, 0, (int) length());
    return (int) checksum.getValue();
  }
}
