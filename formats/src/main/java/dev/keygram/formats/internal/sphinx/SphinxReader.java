package dev.keygram.formats.internal.sphinx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.common.base.Utf8;
import dev.keygram.formats.internal.bits.Bytes;
import dev.keygram.formats.internal.table.NgramTrie;
import dev.keygram.formats.internal.table.TableBuilder;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.SourceStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Reads a {@code .lm.bin} file. Its trie runs backwards, from an n-gram's last word to its first,
 * and its values are logarithms to the base 1.0001. Everything is little-endian.
 *
 * <pre>
 * header    "Trie Language Model", u8 order, u32 count for each order
 * levels    if order &gt; 1: u32 unused, then tables of 65,536 f32s: probabilities and back-offs for
 *           each middle order, and probabilities for the top one
 * unigrams  count + 1 of: f32 probability, f32 back-off, u32 first child
 * others    count + 1 bit-packed entries, then 8 spare bytes. In a middle order: word, u16 back-off
 *           code, u16 probability code, first child. In the top order: word, u16 probability code
 * words     u32 length, then each word with a zero byte after it
 * </pre>
 *
 * <p>The counts give the sizes of the arrays, but may overstate what is in them, so this follows
 * the child pointers instead.
 */
public final class SphinxReader {
  /** What such a file starts with. */
  public static final String MAGIC = "Trie Language Model";

  private static final int CODE_BITS = 16;
  private static final long TABLE_BYTES = (long) Float.BYTES << CODE_BITS;
  private static final int UNIGRAM_BYTES = 12;
  private static final double LOG10_OF_BASE = StrictMath.log10(1.0001);

  private final String name;
  private final Bytes file;
  private final ProgressListener listener;
  private final TableBuilder builder = new TableBuilder();
  private final int order;
  private final int wordBits;

  // By order.
  private final long[] counts;
  private final long[] found;
  private final long[] tableOffsets;
  private final long[] arrayOffsets;

  private final int[] ids;
  private final int[] reversed;
  private final int[] ngram;
  private long position;

  private SphinxReader(String name, Bytes file, ProgressListener listener) throws InputException {
    this.name = name;
    this.file = file;
    this.listener = listener;
    take(MAGIC.length(), "header");
    order = (int) file.getBits(8 * take(1, "header"), 8);
    if (order < 1 || order > NgramTrie.MAX_ORDER) {
      throw corrupt(position - 1, "its order is " + order);
    }
    counts = new long[order + 1];
    found = new long[order + 1];
    tableOffsets = new long[order + 1];
    arrayOffsets = new long[order + 1];
    reversed = new int[order];
    ngram = new int[order];
    for (int n = 1; n <= order; n++) {
      counts[n] = Integer.toUnsignedLong(file.getInt(take(Integer.BYTES, "header")));
    }
    wordBits = Bytes.widthOf(counts[1]);
    take(order > 1 ? Integer.BYTES : 0, "header");
    for (int n = 2; n <= order; n++) {
      tableOffsets[n] = take((n < order ? 2 : 1) * TABLE_BYTES, "quantization tables");
    }
    arrayOffsets[1] = take((counts[1] + 1) * UNIGRAM_BYTES, "1-grams");
    for (int n = 2; n <= order; n++) {
      arrayOffsets[n] = take(((counts[n] + 1) * entryBits(n) + 7) / 8 + Long.BYTES, n + "-grams");
    }
    ids = new int[(int) counts[1]];
  }

  /**
   * Reads a model. The format does not record how its words are encoded.
   *
   * @param encoding that of the words, if they are not all valid UTF-8
   */
  public static NgramTrie read(
      SourceStream source, @Nullable Charset encoding, ProgressListener listener)
      throws IOException {
    byte[] bytes;
    try {
      bytes = source.readAllBytes();
    } catch (IOException e) {
      throw new InputException(source.name(), SourceStream.describe(e));
    }
    return new SphinxReader(source.name(), Bytes.copyOf(bytes, bytes.length), listener)
        .read(bytes, encoding);
  }

  private NgramTrie read(byte[] bytes, @Nullable Charset encoding) throws InputException {
    readWords(bytes, encoding);
    builder.ensureOrder(order);
    for (int word = 0; word < ids.length; word++) {
      long at = arrayOffsets[1] + (long) word * UNIGRAM_BYTES;
      reversed[0] = ids[word];
      add(1, at, file.getFloat(at), file.getFloat(at + 4));
      if (order > 1) {
        readChildren(2, at, file.getInt(at + 8), file.getInt(at + 8 + UNIGRAM_BYTES));
      }
      listener.progress((double) found[order] / Math.max(1, counts[order]));
    }
    for (int n = 2; n <= order; n++) {
      if (found[n] != counts[n]) {
        listener.warning(
            name
                + ": the header's count of "
                + n
                + "-grams is "
                + counts[n]
                + ", but the file has "
                + found[n]
                + "; the n-grams in the file are used");
        break;
      }
    }
    return builder.build();
  }

  private void readWords(byte[] bytes, @Nullable Charset encoding) throws InputException {
    long length = Integer.toUnsignedLong(file.getInt(take(Integer.BYTES, "words")));
    int from = (int) take(length, "words");
    if (ids.length == 0) {
      throw corrupt(from, "it has no words");
    }
    // The encoding may have been named for the text that is read beside a model in UTF-8.
    boolean utf8 = Utf8.isWellFormed(bytes, from, (int) length);
    for (int word = 0; word < ids.length; word++) {
      int to = from;
      while (to < position && (bytes[to] < 0 || bytes[to] > ' ')) {
        to++;
      }
      if (to == from || to == position || bytes[to] != 0) {
        throw corrupt(from, "word " + (word + 1) + " is missing, or is not one word");
      }
      ids[word] =
          utf8
              ? builder.addWord(bytes, from, to)
              : builder.addWord(decode(bytes, from, to, requireNonNullElse(encoding, UTF_8)));
      from = to + 1;
    }
  }

  private String decode(byte[] bytes, int from, int to, Charset charset) throws InputException {
    // A zero byte ends each word, which rules out UTF-16 and UTF-32.
    if (new String(new byte[1], charset).equals("\0")) {
      String word = new String(bytes, from, to - from, charset);
      if (word.indexOf('\ufffd') < 0) {
        return word;
      }
    }
    throw Setting.ENCODING.inputError(
        name + ", byte " + from,
        "a word of this Sphinx model is not valid "
            + charset.name()
            + "; name the model's encoding (such as ISO-8859-1)");
  }

  private int entryBits(int n) {
    return wordBits + (n < order ? 2 * CODE_BITS + Bytes.widthOf(counts[n + 1]) : CODE_BITS);
  }

  private void readChildren(int n, long parentAt, long from, long to) throws InputException {
    if (from == to) {
      return;
    }
    // Blocks must not overlap, or a small file could stand for endless work.
    if (from < found[n] || to < from || to > counts[n]) {
      throw corrupt(parentAt, "a pointer to its " + n + "-grams is out of range");
    }
    int bits = entryBits(n);
    for (long entry = from; entry < to; entry++) {
      long bit = 8 * arrayOffsets[n] + entry * bits;
      long word = file.getBits(bit, wordBits);
      if (word >= ids.length) {
        throw corrupt(bit / 8, "a word id is out of range");
      }
      reversed[n - 1] = ids[(int) word];
      long codes = bit + wordBits;
      if (n == order) {
        add(n, bit / 8, value(tableOffsets[n], codes), 0);
      } else {
        add(
            n,
            bit / 8,
            value(tableOffsets[n], codes + CODE_BITS),
            value(tableOffsets[n] + TABLE_BYTES, codes));
        long pointer = codes + 2 * CODE_BITS;
        int width = Bytes.widthOf(counts[n + 1]);
        readChildren(
            n + 1, bit / 8, file.getBits(pointer, width), file.getBits(pointer + bits, width));
      }
    }
  }

  private float value(long table, long codeBit) {
    return file.getFloat(table + Float.BYTES * file.getBits(codeBit, CODE_BITS));
  }

  private void add(int n, long at, float prob, float backoff) throws InputException {
    if (Float.isNaN(prob) || Float.isNaN(backoff) || backoff == Float.POSITIVE_INFINITY) {
      throw corrupt(at, "a value is not a number");
    }
    for (int i = 0; i < n; i++) {
      ngram[i] = reversed[n - 1 - i];
    }
    builder.add(
        ngram, n, (float) Math.min(0, prob * LOG10_OF_BASE), (float) (backoff * LOG10_OF_BASE));
    found[n]++;
  }

  /** Moves past some bytes, and returns where they start. */
  private long take(long length, String part) throws InputException {
    if (length > file.length() - position) {
      throw new InputException(
          name + ", byte " + file.length(),
          "the Sphinx model is truncated: it stops in its " + part);
    }
    position += length;
    return position - length;
  }

  private InputException corrupt(long at, String problem) {
    return new InputException(name + ", byte " + at, "the Sphinx model is corrupt: " + problem);
  }
}
