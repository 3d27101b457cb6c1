package dev.keygram.loadtest.internal.typist;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.hash.Hashing;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.io.ByteArrayOutputStream;

/**
 * Distinct messages to type, none of them blank. They are kept as UTF-8 in one array, because
 * millions of strings would give the collector work that shows up as latency. It is immutable.
 */
public final class Lines {
  /** What parts words. */
  static final CharMatcher SPACE = CharMatcher.anyOf(" \t");

  /** A longer line is typed as several messages. */
  static final int MAX_CODE_POINTS = 400;

  private final byte[] utf8;
  private final int[] ends;
  private final long words;

  private Lines(Builder builder) {
    utf8 = builder.utf8.toByteArray();
    ends = builder.ends.toIntArray();
    words = builder.words;
  }

  public int size() {
    return ends.length;
  }

  /** Returns the number of runs between spaces. */
  public long words() {
    return words;
  }

  public String get(int index) {
    int start = index == 0 ? 0 : ends[index - 1];
    return new String(utf8, start, ends[index] - start, UTF_8);
  }

  /** Collects lines, and passes over any that it has already. */
  public static final class Builder {
    private static final long MAX_BYTES =
        Math.min(200_000_000, Runtime.getRuntime().maxMemory() / 10);

    private final ByteArrayOutputStream utf8 = new ByteArrayOutputStream();
    private final IntArrayList ends = new IntArrayList();
    private final LongSet hashes = new LongOpenHashSet();
    private long words;

    /** Adds a line. A long one is cut into messages, at spaces if it has them. */
    public void add(String line) {
      for (int start = 0; start < line.length() && !isFull(); ) {
        int end = messageEnd(line, start);
        addMessage(SPACE.trimAndCollapseFrom(line.substring(start, end), ' '));
        start = end;
      }
    }

    private static int messageEnd(String line, int start) {
      int end = start;
      int afterSpace = start;
      for (int count = 0; count < MAX_CODE_POINTS && end < line.length(); count++) {
        afterSpace = SPACE.matches(line.charAt(end)) ? end + 1 : afterSpace;
        end += Character.charCount(line.codePointAt(end));
      }
      return end == line.length() || afterSpace == start ? end : afterSpace;
    }

    private void addMessage(String message) {
      byte[] bytes = message.getBytes(UTF_8);
      if (bytes.length > 0
          && hashes.add(Hashing.farmHashFingerprint64().hashBytes(bytes).asLong())) {
        utf8.writeBytes(bytes);
        ends.add(utf8.size());
        words += SPACE.countIn(message) + 1;
      }
    }

    public long words() {
      return words;
    }

    /** Returns whether it has 200 MB of text, or a tenth of the heap, and takes no more. */
    public boolean isFull() {
      return utf8.size() >= MAX_BYTES;
    }

    public Lines build() {
      return new Lines(this);
    }
  }
}
