package dev.keygram.training.internal.count;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.math.LongMath;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.io.OutputStream;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;

/** Writes words and numbers as UTF-8, without making a string of each. It is not thread-safe. */
public final class NgramLineWriter {
  public static final int MILLION = 1_000_000;
  private static final int MAX_DIGITS = 20;

  private final OutputStream out;
  private final byte[][] words;
  private final byte[] buffer;
  private int size;

  public NgramLineWriter(OutputStream out, List<String> words) {
    this(out, toUtf8(words));
  }

  /** Takes the words by id, which it neither copies nor changes. */
  public NgramLineWriter(OutputStream out, byte[][] words) {
    this.out = out;
    this.words = words;
    buffer =
        new byte[(1 << 16) + Arrays.stream(words).mapToInt(word -> word.length).max().orElse(0)];
  }

  public static byte[][] toUtf8(List<String> words) {
    return words.stream().map(word -> word.getBytes(UTF_8)).toArray(byte[][]::new);
  }

  private void makeRoom(int bytes) throws IOException {
    if (size + bytes > buffer.length) {
      out.write(buffer, 0, size);
      size = 0;
    }
  }

  @CanIgnoreReturnValue
  public NgramLineWriter character(char ascii) throws IOException {
    makeRoom(1);
    buffer[size++] = (byte) ascii;
    return this;
  }

  public void text(String ascii) throws IOException {
    for (int i = 0; i < ascii.length(); i++) {
      character(ascii.charAt(i));
    }
  }

  @CanIgnoreReturnValue
  public NgramLineWriter words(int[] ids, int n) throws IOException {
    for (int i = 0; i < n; i++) {
      byte[] word = words[ids[i]];
      makeRoom(word.length + 1);
      System.arraycopy(word, 0, buffer, size, word.length);
      size += word.length;
      if (i + 1 < n) {
        buffer[size++] = ' ';
      }
    }
    return this;
  }

  @CanIgnoreReturnValue
  public NgramLineWriter number(long value) throws IOException {
    return digits(value, value < 10 ? 1 : LongMath.log10(value, RoundingMode.DOWN) + 1);
  }

  /** Writes a number of millionths with six decimals. */
  @CanIgnoreReturnValue
  public NgramLineWriter decimal(int millionths) throws IOException {
    if (millionths < 0) {
      character('-');
    }
    return number(Math.abs(millionths) / MILLION)
        .character('.')
        .digits(Math.abs(millionths) % MILLION, 6);
  }

  private NgramLineWriter digits(long value, int count) throws IOException {
    makeRoom(MAX_DIGITS);
    long rest = value;
    for (int i = count - 1; i >= 0; i--, rest /= 10) {
      buffer[size + i] = (byte) ('0' + rest % 10);
    }
    size += count;
    return this;
  }

  public void flush() throws IOException {
    makeRoom(buffer.length);
    out.flush();
  }
}
