package dev.keygram.formats.internal.bits;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Compresses text with a Huffman code over its bytes, which about halves a word list.
 *
 * <pre>
 * u32 number of bytes in the text
 * 256 bytes: the {@link Huffman} length table, whose symbols are byte values
 * the codeword of each byte of the text
 * </pre>
 */
public final class PackedText {
  private static final int SYMBOLS = 256;
  private static final long HEADER_BITS = Integer.SIZE + 8L * SYMBOLS;

  private PackedText() {}

  public static Bytes pack(byte[] text) {
    // With at least two symbols, every codeword has at least one bit. That lets unpack check the
    // stated length against the size of the data.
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
    // This loop runs once when a model opens, mostly before it is JIT-compiled. It reads a plain
    // array, because Bytes is slow in the interpreter.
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
