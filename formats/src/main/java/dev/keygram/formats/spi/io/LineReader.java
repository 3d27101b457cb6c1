package dev.keygram.formats.spi.io;

import static com.google.common.base.Preconditions.checkState;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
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
  private static final int MARK_BYTES = 3;

  /** Gives the texts that are encoded in another reader's lines. */
  public interface Records {
    /** Returns the next text, or null at the end. */
    @Nullable String next() throws IOException;
  }

  private final SourceStream source;
  private final Charset charset;
  private final InputStream in;
  private byte[] buffer = new byte[1 << 16];
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private boolean terminated;
  private long number;
  private boolean ended;
  private boolean peeking;

  /** The reader whose records these lines come from, if they do. */
  private @Nullable LineReader outer;

  private int lineStart;
  private int lineEnd;
  private boolean marked;
  private boolean plainAscii;
  private int[] bounds = new int[64];
  private int fields;

  /** Reads in the given encoding, or in the one that the first bytes show if that is null. */
  public LineReader(SourceStream source, @Nullable Charset encoding) {
    this.source = source;
    charset = Encodings.detect(source.head(), encoding);
    in = Encodings.toUtf8(source, charset);
  }

  private LineReader(LineReader outer, Records records) {
    this.outer = outer;
    source = outer.source;
    charset = UTF_8;
    in = new RecordStream(records);
  }

  /**
   * Returns a reader of the lines inside some records, which are taken from this reader as they are
   * needed. A record's end ends a line, and errors give the line that this reader is at.
   */
  public LineReader linesOf(Records records) {
    return new LineReader(this, records);
  }

  /** Opens an input in its own encoding. A tar archive is refused when a line is checked. */
  public static LineReader open(InputSource input) throws IOException {
    return new LineReader(SourceStream.openFileOrArchive(input), input.encoding().orElse(null));
  }

  /** Returns the encoding that it reads in. */
  public Charset charset() {
    return charset;
  }

  /** Returns the bytes that the lines come from. */
  public SourceStream source() {
    return source;
  }

  /**
   * Returns the first lines that are not blank, unchecked, and leaves them to be read. It must come
   * before {@link #next}.
   *
   * @param maxBytes it starts no line after this many bytes
   */
  public List<String> peek(int maxLines, int maxBytes) throws IOException {
    checkState(number == 0, "a line has been read");
    List<String> lines = new ArrayList<>();
    peeking = true;
    while (lines.size() < maxLines && position < maxBytes && nextUnchecked()) {
      if (fields > 0) {
        lines.add(text());
      }
    }
    position = 0;
    peeking = false;
    afterCarriageReturn = false;
    number = 0;
    return lines;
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
    marked = isByteOrderMark(at, end);
    at += marked ? MARK_BYTES : 0;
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

  private boolean isByteOrderMark(int at, int end) {
    return end - at >= MARK_BYTES
        && buffer[at] == (byte) 0xEF
        && buffer[at + 1] == (byte) 0xBB
        && buffer[at + 2] == (byte) 0xBF;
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
    if (ended) {
      // A terminal would wait again if its end were read twice.
      return false;
    }
    // Peeking starts at the buffer's start, and keeps all that it reads.
    if (position > 0 && !peeking) {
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
    } catch (InputException e) {
      throw e;
    } catch (IOException e) {
      throw new InputException(place(number + 1), SourceStream.describe(e));
    }
    limit += Math.max(0, count);
    ended = count < 0;
    return !ended;
  }

  /** Refuses the line if it holds zero bytes, or is not valid in its encoding. */
  public void checkText() throws InputException {
    if (plainAscii) {
      return;
    } else if (source.isArchive()) {
      throw new InputException(source.name(), SourceStream.ARCHIVE_REFUSED);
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

  /**
   * Returns where a field starts without byte-order marks, which joining files leaves in a line.
   */
  public int startAfterMarks(int field) {
    int at = start(field);
    while (!plainAscii && isByteOrderMark(at, end(field))) {
      at += MARK_BYTES;
    }
    return at;
  }

  /** Returns whether the line began with a byte-order mark, and then a space or a tab. */
  public boolean startsWithLoneMark() {
    return marked && fields > 0 && start(0) > lineStart;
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
    if (outer != null) {
      return outer.place();
    }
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
