package dev.keygram.training.internal.shard;

import java.nio.ByteBuffer;
import java.util.Arrays;

/**
 * A growing array of numbers that are not negative, in seven bits a byte with the lowest first. It
 * is not thread-safe.
 */
final class VarintBuffer {
  private static final int MAX_NUMBER_BYTES = 10;

  private byte[] bytes = new byte[0];
  private int size;

  void put(long value) {
    makeRoom(MAX_NUMBER_BYTES);
    long rest = value;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes[size++] = (byte) (rest | 0x80);
    }
    bytes[size++] = (byte) rest;
  }

  /** Adds bytes as they are. */
  void putAll(byte[] more) {
    makeRoom(more.length);
    System.arraycopy(more, 0, bytes, size, more.length);
    size += more.length;
  }

  private void makeRoom(int more) {
    if (size + more > bytes.length) {
      bytes = Arrays.copyOf(bytes, size + more + size / 2);
    }
  }

  /** Returns the number of bytes. */
  int size() {
    return size;
  }

  /** Returns the bytes, and empties the buffer. */
  byte[] take() {
    byte[] taken = Arrays.copyOf(bytes, size);
    size = 0;
    return taken;
  }

  static long getLong(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  static int getInt(ByteBuffer in) {
    return (int) getLong(in);
  }
}
