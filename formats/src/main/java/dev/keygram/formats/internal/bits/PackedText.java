package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Stores bytes in a Huffman code, which about halves a word list.
 *
 * <pre>
 * u32 number of bytes, the {@link Huffman} code in 256 bytes, then each byte's code
 * </pre>
 */
public final class PackedText {
  private static final int SYMBOLS = 256;
  private static final long HEADER_BITS = Integer.SIZE + 8L * SYMBOLS;

  private PackedText() {}

  public static Bytes pack(byte[] text) {
    // Two more symbols make sure that every code takes a bit.
    long[] counts = new long[SYMBOLS];
    counts[0] = 1;
    counts[1] = 1;
    for (byte b : text) {
      counts[b & 0xFF]++;
    }
    Huffman code = Huffman.fit(counts);
    Bytes packed =
        Bytes.allocateBits(
            HEADER_BITS
                + IntStream.range(0, SYMBOLS)
                    .mapToLong(symbol -> counts[symbol] * code.length(symbol))
                    .sum());
    packed.putInt(0, text.length);
    for (int symbol = 0; symbol < SYMBOLS; symbol++) {
      packed.putBits(Integer.SIZE + 8L * symbol, 8, code.length(symbol) + 1);
    }
    long bit = HEADER_BITS;
    for (byte b : text) {
      packed.putBits(bit, code.length(b & 0xFF), code.code(b & 0xFF));
      bit += code.length(b & 0xFF);
    }
    return packed;
  }

  public static byte[] unpack(Bytes bytes) {
    byte[] packed = bytes.toArray();
    int length = bytes.getInt(0);
    checkArgument(length >= 0 && length <= 8L * packed.length, "a text is longer than its bits");
    Huffman code =
        new Huffman(
            Bytes.copyOf(
                Arrays.copyOfRange(packed, Integer.BYTES, Integer.BYTES + SYMBOLS), SYMBOLS));
    byte[] text = new byte[length];
    // Plain array reads, because this runs once, mostly before the compiler gets to it.
    long window = 0;
    int held = 0;
    int next = Integer.BYTES + SYMBOLS;
    for (int i = 0; i < length; i++) {
      for (; held < Huffman.MAX_LENGTH && next < packed.length; held += 8) {
        window |= (packed[next++] & 0xFFL) << held;
      }
      int decoded = code.decode(window);
      text[i] = (byte) Huffman.symbolOf(decoded);
      window >>>= Huffman.lengthOf(decoded);
      held -= Huffman.lengthOf(decoded);
    }
    return text;
  }
}
