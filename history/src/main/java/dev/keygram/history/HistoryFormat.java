package dev.keygram.history;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import dev.keygram.history.TypingHistory.Pair;
import dev.keygram.history.TypingHistory.Undo;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.zip.CRC32;

/**
 * The saved form of a history, version 1. Numbers are unsigned and little-endian. A string is a u8
 * length from 1 to 255 and that many bytes of UTF-8, with no control character.
 *
 * <pre>
 * "KGTH"
 * u16 version
 * u32 length of the whole value, at most 128,000
 * u16 number of words, then for each: string text, u8 count, u8 votes (0 to 3)
 * u16 number of pairs, then for each: string first, string second, u8 count
 * u16 number of undos, then for each: string typed, string correction
 * u32 CRC-32 (as in zlib) of all the bytes before it
 * </pre>
 *
 * <p>Counts are at least 1. Pairs are in lower case, and only an undo's strings may hold a space.
 * No list has an entry twice, and words that differ only in case are the same entry. Of two entries
 * that both have a count of 1, or both a higher one, the less recently used comes first. Each list
 * must fit its budget in {@link Tables}. Every later version will start with the same two fields.
 */
final class HistoryFormat {
  static final int MAX_STRING_BYTES = 255;

  private static final byte[] MAGIC = {'K', 'G', 'T', 'H'};
  private static final int VERSION = 1;
  private static final int LENGTH_AT = MAGIC.length + Short.BYTES;
  private static final int EMPTY_BYTES = LENGTH_AT + 2 * Integer.BYTES + 3 * Short.BYTES;

  private HistoryFormat() {}

  static byte[] write(Tables tables) {
    ByteBuffer out =
        ByteBuffer.allocate(EMPTY_BYTES + tables.weight()).order(ByteOrder.LITTLE_ENDIAN);
    out.put(MAGIC).putShort((short) VERSION).putInt(0);
    out.putShort((short) tables.words.size());
    for (WordEntry entry : tables.words.entries()) {
      putStrings(out, entry.word().text());
      out.put((byte) entry.word().count()).put((byte) entry.votes());
    }
    out.putShort((short) tables.pairs.size());
    for (Pair pair : tables.pairs.entries()) {
      putStrings(out, pair.first(), pair.second());
      out.put((byte) pair.count());
    }
    out.putShort((short) tables.undos.size());
    for (Undo undo : tables.undos.entries()) {
      putStrings(out, undo.typed(), undo.correction());
    }
    out.putInt(LENGTH_AT, out.position() + Integer.BYTES);
    out.putInt(checksum(out.array(), out.position()));
    return Arrays.copyOf(out.array(), out.position());
  }

  private static void putStrings(ByteBuffer out, String... strings) {
    for (String text : strings) {
      byte[] bytes = text.getBytes(UTF_8);
      out.put((byte) bytes.length).put(bytes);
    }
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  static Tables read(byte[] saved) {
    ByteBuffer in = checkedBody(saved);
    Tables tables = new Tables();
    try {
      readList(in, "words", tables.words, () -> new WordEntry(word(in), count(in), votes(in)));
      readList(in, "pairs", tables.pairs, () -> new Pair(folded(in), folded(in), count(in)));
      readList(in, "undone corrections", tables.undos, () -> new Undo(string(in), string(in)));
    } catch (BufferUnderflowException e) {
      throw corrupt("an entry runs past its end");
    }
    check(!in.hasRemaining(), "there are bytes after its last entry");
    return tables;
  }

  /** Checks the header and the checksum, and returns what lies between them. */
  private static ByteBuffer checkedBody(byte[] saved) {
    ByteBuffer in = ByteBuffer.wrap(saved).order(ByteOrder.LITTLE_ENDIAN);
    int head = Math.min(saved.length, MAGIC.length);
    boolean ours = Arrays.equals(saved, 0, head, MAGIC, 0, head);
    int version = ours && saved.length >= LENGTH_AT ? in.getChar(MAGIC.length) : 0;
    checkArgument(
        version <= VERSION,
        "the history is from a later version of Keygram: its format is %s, and this one reads up to"
            + " %s",
        version,
        VERSION);
    checkArgument(
        saved.length <= TypingHistory.MAX_BYTES,
        "the history is too large: it has more than %s bytes",
        TypingHistory.MAX_BYTES);
    checkArgument(ours, "the history is corrupt, or is not a history: it does not start with KGTH");
    checkArgument(
        saved.length >= EMPTY_BYTES,
        "the history is truncated: it has only %s bytes",
        saved.length);
    long length = Integer.toUnsignedLong(in.getInt(LENGTH_AT));
    check(version > 0 && length <= TypingHistory.MAX_BYTES, "its header is not valid");
    checkArgument(
        saved.length >= length,
        "the history is truncated: it has %s of its %s bytes",
        saved.length,
        length);
    check(saved.length == length, "it is longer than its header says");
    int end = saved.length - Integer.BYTES;
    check(in.getInt(end) == checksum(saved, end), "its checksum does not match");
    return in.position(LENGTH_AT + Integer.BYTES).limit(end);
  }

  private static <E> void readList(
      ByteBuffer in, String what, BoundedTable<E> table, Supplier<E> next) {
    int size = in.getChar();
    for (int i = 0; i < size; i++) {
      E entry = next.get();
      check(table.get(table.key(entry)) == null, "it has an entry twice");
      table.put(entry);
      checkArgument(table.size() == i + 1, "the history is too large: it has too many %s", what);
    }
  }

  private static String string(ByteBuffer in) {
    byte[] bytes = new byte[Byte.toUnsignedInt(in.get())];
    in.get(bytes);
    check(bytes.length > 0 && Utf8.isWellFormed(bytes), "a word is empty or is not UTF-8");
    String text = new String(bytes, UTF_8);
    check(CharMatcher.javaIsoControl().matchesNoneOf(text), "a word has a control character");
    return text;
  }

  private static String word(ByteBuffer in) {
    String word = string(in);
    check(word.indexOf(' ') < 0, "a word has a space");
    return word;
  }

  private static String folded(ByteBuffer in) {
    String word = word(in);
    check(word.equals(word.toLowerCase(Locale.ROOT)), "a pair is not in lower case");
    return word;
  }

  private static int count(ByteBuffer in) {
    int count = Byte.toUnsignedInt(in.get());
    check(count > 0, "a count is 0");
    return count;
  }

  private static int votes(ByteBuffer in) {
    int votes = Byte.toUnsignedInt(in.get());
    check(votes <= WordEntry.MAX_VOTES, "a word has too many votes");
    return votes;
  }

  private static void check(boolean valid, String problem) {
    if (!valid) {
      throw corrupt(problem);
    }
  }

  private static IllegalArgumentException corrupt(String problem) {
    return new IllegalArgumentException("the history is corrupt: " + problem);
  }
}
