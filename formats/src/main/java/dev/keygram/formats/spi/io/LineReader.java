package dev.keygram.formats.spi.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads a text line by line as UTF-8 bytes, and splits each line into fields on ASCII spaces and
 * tabs. LF, CRLF and CR all end a line, and a byte-order mark is dropped. It is not thread-safe.
 */
public final class LineReader implements Closeable {
  private static final int MAX_LINE_BYTES = 1 << 28;

  private final SourceStream source;
  private final Charset charset;
  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private boolean terminated;
  private long number;

  private int lineStart;
  private int lineEnd;
  private boolean plainAscii;
  private int[] bounds = new int[64];
  private int fields;

  /** Reads in the given encoding, or in the one that the first bytes show if that is null. */
  public LineReader(SourceStream source, @Nullable Charset encoding) {
    this.source = source;
    charset = Encodings.detect(source.head(), encoding);
    in = Encodings.toUtf8(source, charset);
  }

  /** Opens an input in its own encoding. */
  public static LineReader open(InputSource input) throws IOException {
    return new LineReader(SourceStream.open(input), input.encoding().orElse(null));
  }

  /** Returns the bytes that the lines come from. */
  public SourceStream source() {
    return source;
  }

  /** Moves to the next line and checks that it is text. Returns false at the end. */
  public boolean next() throws IOException {
    if (!nextUnchecked()) {
      return false;
    }
    checkText();
    return true;
  }

  /** Moves to the next line, whatever bytes it holds. Returns false at the end. */
  public boolean nextUnchecked() throws IOException {
    if (afterCarriageReturn && (position < limit || fill()) && buffer[position] == '\n') {
      position++;
    }
    afterCarriageReturn = false;
    int end = scan();
    while (end == limit) {
      int length = limit - position;
      boolean more = fill();
      // Find the line's end before splitting it again, so that a long line takes linear time.
      while (more && !holdsLineEnd(position + length)) {
        length = limit - position;
        more = fill();
      }
      end = scan();
      if (!more) {
        break;
      }
    }
    if (position == limit) {
      return false;
    }
    lineEnd = end;
    terminated = end < limit;
    afterCarriageReturn = terminated && buffer[end] == '\r';
    position = terminated ? end + 1 : end;
    number++;
    return terminated || lineEnd > lineStart;
  }

  private boolean holdsLineEnd(int from) {
    for (int i = from; i < limit; i++) {
      if (buffer[i] == '\n' || buffer[i] == '\r') {
        return true;
      }
    }
    return false;
  }

  /** Splits the line at {@code position}, and returns where it or the buffered bytes end. */
  private int scan() {
    byte[] bytes = buffer;
    int end = limit;
    int at = position;
    if (end - at >= 3
        && bytes[at] == (byte) 0xEF
        && bytes[at + 1] == (byte) 0xBB
        && bytes[at + 2] == (byte) 0xBF) {
      at += 3;
    }
    lineStart = at;
    plainAscii = true;
    fields = 0;
    int fieldStart = at;
    for (; at < end; at++) {
      byte b = bytes[at];
      if (b > ' ') {
        continue;
      }
      if (b == '\n' || b == '\r') {
        break;
      } else if (b == ' ' || b == '\t') {
        addField(fieldStart, at);
        fieldStart = at + 1;
      } else {
        plainAscii = false;
      }
    }
    addField(fieldStart, at);
    return at;
  }

  private void addField(int start, int end) {
    if (start < end) {
      if (2 * fields == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
      }
      bounds[2 * fields] = start;
      bounds[2 * fields++ + 1] = end;
    }
  }

  private boolean fill() throws IOException {
    if (position > 0) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
    } else if (limit == MAX_LINE_BYTES) {
      throw new InputException(place(number + 1), "the line is longer than 256 MiB");
    } else if (limit == buffer.length) {
      buffer = Arrays.copyOf(buffer, 2 * limit);
    }
    int count;
    try {
      count = in.read(buffer, limit, buffer.length - limit);
    } catch (IOException e) {
      throw new InputException(place(number + 1), SourceStream.describe(e));
    }
    limit += Math.max(0, count);
    return count >= 0;
  }

  /** Refuses the line if it holds zero bytes, or is not valid in its encoding. */
  public void checkText() throws InputException {
    if (plainAscii) {
      return;
    }
    for (int i = lineStart; i < lineEnd; i++) {
      if (buffer[i] == 0) {
        throw Setting.ENCODING.inputError(
            place(), "this is not text: it holds a zero byte. If it is UTF-16, name that encoding");
      }
    }
    boolean valid =
        charset.equals(UTF_8)
            ? Utf8.isWellFormed(buffer, lineStart, lineEnd - lineStart)
            : !text().contains(Encodings.UNDECODABLE);
    if (!valid) {
      throw Setting.ENCODING.inputError(
          place(),
          "this is not valid "
              + charset.name()
              + "; name the file's encoding (such as windows-1252)");
    }
  }

  /** Returns whether more input is at hand, so that the next line will probably not wait. */
  public boolean ready() throws IOException {
    return limit - position > (afterCarriageReturn ? 1 : 0) || in.available() > 0;
  }

  /** Returns whether the line has a line ending, which only a file's last line can lack. */
  public boolean terminated() {
    return terminated;
  }

  public String text() {
    return new String(buffer, lineStart, lineEnd - lineStart, UTF_8);
  }

  public int fieldCount() {
    return fields;
  }

  /** Returns the bytes that {@link #start} and {@link #end} point into, until the next line. */
  public byte[] buffer() {
    return buffer;
  }

  public int start(int field) {
    return bounds[2 * field];
  }

  public int end(int field) {
    return bounds[2 * field + 1];
  }

  public String field(int field) {
    return new String(buffer, start(field), end(field) - start(field), UTF_8);
  }

  /** Returns the line's number, from 1. */
  public long number() {
    return number;
  }

  /** Returns the file's name and the line's number, if it has had a line. */
  public String place() {
    return place(number);
  }

  private String place(long line) {
    return line == 0 ? source.name() : source.name() + ", line " + line;
  }

  /** Returns an error about this line. */
  public InputException error(String problem) {
    return new InputException(place(), problem);
  }

  /** Returns the line's fields. */
  public List<String> fields() {
    return IntStream.range(0, fields).mapToObj(this::field).toList();
  }

  /** Closes its source. */
  @Override
  public void close() throws IOException {
    source.close();
  }
}
