package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A fixed-length sequence of bytes with 64-bit offsets, read as little-endian numbers or bit
 * fields. Bit {@code i} is bit {@code i % 8} of byte {@code i / 8}. A read may start up to eight
 * bytes past the end, and sees zeros there. Threads may share it once the writing is done.
 *
 * <p>It is backed by a single array when possible, because a read is then just a bounds check and a
 * load. Mapped files and sequences too long for an array use {@link Chunks}.
 */
public final class Bytes {
  /** The widest field that one read can hold, wherever in a byte it starts. */
  public static final int MAX_FIELD_BITS = 57;

  /** The log2 of a chunk's size. Tests lower it to exercise the chunked code with small models. */
  private static final int CHUNK_SHIFT = Integer.getInteger("keygram.chunk-shift", 30);

  private static final long MAX_ARRAY = (2L << CHUNK_SHIFT) - 64;
  private static final int SLACK = 2 * Long.BYTES;
  private static final int CACHE_LINE_BYTES = 64;
  private static final int COPY_BYTES = 1 << 17;
  private static final VarHandle LONGS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final VarHandle INTS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

  // Exactly one of array and chunks is null.
  private final byte @Nullable [] array;
  private final @Nullable Chunks chunks;
  private final long length;

  private Bytes(byte @Nullable [] array, @Nullable Chunks chunks, long length) {
    this.array = array;
    this.chunks = chunks;
    this.length = length;
  }

  /** Returns {@code length} zero bytes. */
  public static Bytes allocate(long length) {
    checkArgument(length >= 0, "a length is negative");
    return length <= MAX_ARRAY
        ? new Bytes(new byte[(int) length + SLACK], null, length)
        : new Bytes(null, Chunks.allocate(length, CHUNK_SHIFT), length);
  }

  /** Returns enough zero bytes to hold this many bits. */
  public static Bytes allocateBits(long bits) {
    return allocate((bits + 7) >>> 3);
  }

  /** Returns a copy of the first {@code length} bytes of an array. */
  public static Bytes copyOf(byte[] source, int length) {
    Bytes bytes = allocate(length);
    int at = 0;
    for (ByteBuffer view : bytes.views()) {
      at += view.put(source, at, view.limit()).limit();
    }
    return bytes;
  }

  /** Returns a read-only view of part of a file, which must not change while the view is in use. */
  public static Bytes map(FileChannel file, long start, long length) throws IOException {
    return new Bytes(null, Chunks.map(file, start, length, CHUNK_SHIFT), length);
  }

  /** Reads {@code length} bytes, adding them to a checksum while they are still in the cache. */
  public static Bytes read(InputStream in, long length, CRC32C checksum) throws IOException {
    Bytes bytes = allocate(length);
    for (ByteBuffer view : bytes.views()) {
      for (int at = 0; at < view.limit(); ) {
        int count =
            in.read(view.array(), view.arrayOffset() + at, Math.min(COPY_BYTES, view.limit() - at));
        if (count < 0) {
          throw new EOFException();
        }
        checksum.update(view.array(), view.arrayOffset() + at, count);
        at += count;
      }
    }
    return bytes;
  }

  /**
   * Returns the number of bits needed for any number from 0 to {@code max}, which is 0 if {@code
   * max} is 0.
   */
  public static int widthOf(long max) {
    return Long.SIZE - Long.numberOfLeadingZeros(max);
  }

  private List<ByteBuffer> views() {
    return array != null ? List.of(ByteBuffer.wrap(array, 0, (int) length)) : chunks().views();
  }

  private Chunks chunks() {
    return requireNonNull(chunks);
  }

  public long length() {
    return length;
  }

  public long getLong(long offset) {
    return array != null ? (long) LONGS.get(array, (int) offset) : chunks().getLong(offset);
  }

  /**
   * Reads like {@link #getLong(long)}, but saves hot paths the conversion of an int offset to long
   * and back.
   */
  public long getLong(int offset) {
    return array != null ? (long) LONGS.get(array, offset) : chunks().getLong(offset);
  }

  public int getInt(long offset) {
    return (int) getLong(offset);
  }

  public float getFloat(long offset) {
    return Float.intBitsToFloat(getInt(offset));
  }

  /**
   * Returns the bits from position {@code bit} on, with the first in the lowest place. At least
   * {@link #MAX_FIELD_BITS} of them are valid.
   */
  public long window(long bit) {
    return getLong(bit >>> 3) >>> (bit & 7);
  }

  /** Returns a field of up to {@link #MAX_FIELD_BITS} bits. */
  public long getBits(long bit, int width) {
    return window(bit) & ((1L << width) - 1);
  }

  /**
   * Loads {@code span} bytes at each of {@code count} offsets into the processor's cache. The
   * result only keeps the reads from being optimized away.
   *
   * <p>The processor looks a fixed number of instructions ahead, so the shorter a loop is, the more
   * of its cache misses overlap. That is why the offsets are worked out beforehand.
   */
  public long prefetch(long[] offsets, int count, int span) {
    // One byte in each cache line is enough.
    long read = touch(offsets, count, span - 1);
    for (int skip = 0; skip < span - 1; skip += CACHE_LINE_BYTES) {
      read += touch(offsets, count, skip);
    }
    return read;
  }

  private int touch(long[] offsets, int count, int skip) {
    int read = 0;
    if (array != null) {
      for (int i = 0; i < count; i++) {
        read += array[(int) offsets[i] + skip];
      }
    } else {
      for (int i = 0; i < count; i++) {
        read += getInt(offsets[i] + skip);
      }
    }
    return read;
  }

  public void putLong(long offset, long value) {
    if (array != null) {
      LONGS.set(array, (int) offset, value);
    } else {
      chunks().put(offset, value, Long.BYTES);
    }
  }

  public void putInt(long offset, int value) {
    if (array != null) {
      INTS.set(array, (int) offset, value);
    } else {
      chunks().put(offset, value, Integer.BYTES);
    }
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
    ByteBuffer copy = ByteBuffer.allocate(Math.toIntExact(length));
    for (ByteBuffer view : views()) {
      copy.put(view);
    }
    return copy.array();
  }

  public void writeTo(OutputStream out) throws IOException {
    byte[] piece = new byte[(int) Math.min(COPY_BYTES, length)];
    for (ByteBuffer view : views()) {
      while (view.hasRemaining()) {
        int count = Math.min(piece.length, view.remaining());
        view.get(piece, 0, count);
        out.write(piece, 0, count);
      }
    }
  }

  /** Returns the CRC32C of the contents. */
  public int checksum() {
    CRC32C checksum = new CRC32C();
    for (ByteBuffer view : views()) {
      checksum.update(view);
    }
    return (int) checksum.getValue();
  }
}
