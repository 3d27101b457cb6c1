package dev.keygram.training.internal.text;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.Setting;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import java.io.EOFException;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Gives the top-level {@code text} of each record in a JSON file. The records are objects that each
 * start on a new line, as in JSON Lines, or are the elements of an array. Either may be spread over
 * lines. It is not thread-safe.
 */
final class JsonTexts implements LineReader.Records {
  private static final String KEY = "text";
  private static final int MAX_KEYS_SHOWN = 8;
  private static final int MAX_RECORD_CHARS = 1 << 28;

  private final LineReader lines;
  private final ProgressListener listener;
  private final LineFeed feed = new LineFeed();

  /** The parser of the array that is being read, if one is. */
  private @Nullable JsonReader array;

  private long recordLine;
  private long recordChars;
  private boolean anyText;
  private long withoutText;
  private String firstWithoutText = "";
  private final Set<String> otherKeys = new LinkedHashSet<>();

  JsonTexts(LineReader lines, ProgressListener listener) {
    this.lines = lines;
    this.listener = listener;
  }

  @Override
  public @Nullable String next() throws IOException {
    try {
      for (JsonReader json = nextRecord(); json != null; json = nextRecord()) {
        String text = readRecord(json);
        if (array == null) {
          checkEndOfLine(json);
        }
        if (text != null) {
          anyText = true;
          return encodable(text);
        } else if (withoutText++ == 0) {
          firstWithoutText = recordPlace();
        }
      }
    } catch (EOFException e) {
      throw refusal("the file ends inside a JSON record");
    } catch (MalformedJsonException e) {
      throw refusal(
          "this is not a valid JSON record"
              + (lines.number() > recordLine ? " (it fails on line " + lines.number() + ")" : ""));
    }
    reportRecordsWithoutText();
    return null;
  }

  /** Returns a parser that stands before a record, or null at the end of the file. */
  private @Nullable JsonReader nextRecord() throws IOException {
    while (true) {
      if (array != null) {
        recordLine = lines.number();
        if (array.hasNext()) {
          recordLine = lines.number();
          return array;
        }
        array.endArray();
        checkEndOfLine(array);
        array = null;
      }
      if (!feed.startValue()) {
        return null;
      }
      recordLine = lines.number();
      JsonReader json = new JsonReader(feed);
      if (json.peek() != JsonToken.BEGIN_ARRAY) {
        return json;
      }
      json.beginArray();
      array = json;
    }
  }

  /** Returns the record's text, or null if it has none. */
  private @Nullable String readRecord(JsonReader json) throws IOException {
    if (json.peek() != JsonToken.BEGIN_OBJECT) {
      throw refusal("expected a JSON object with a \"text\"");
    }
    recordChars = 0;
    String text = null;
    for (json.beginObject(); json.hasNext(); ) {
      String key = json.nextName();
      if (!key.equals(KEY)) {
        if (!anyText && otherKeys.size() < MAX_KEYS_SHOWN) {
          otherKeys.add(Printable.quote(key));
        }
        // Python writes NaN and Infinity, which are no JSON but do no harm in a field not read.
        json.setStrictness(Strictness.LENIENT);
        json.skipValue();
        json.setStrictness(Strictness.LEGACY_STRICT);
      } else if (json.peek() == JsonToken.NULL) {
        json.nextNull();
      } else if (json.peek() != JsonToken.STRING) {
        throw refusal("the record's \"text\" is not a string");
      } else if (text != null) {
        throw refusal("the record has \"text\" twice");
      } else {
        text = json.nextString();
      }
    }
    json.endObject();
    return text;
  }

  /** Fails if anything follows a value on its last line. */
  private void checkEndOfLine(JsonReader json) throws IOException {
    feed.endValue();
    if (json.peek() != JsonToken.END_DOCUMENT) {
      throw new MalformedJsonException("more follows the value");
    }
  }

  /** Replaces what an escape can give but a text can't hold: U+0000, and half a surrogate pair. */
  private static String encodable(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == 0 || Character.isSurrogate(text.charAt(i))) {
        int[] points =
            text.codePoints()
                .map(c -> c == 0 || Character.getType(c) == Character.SURROGATE ? ' ' : c)
                .toArray();
        return new String(points, 0, points.length);
      }
    }
    return text;
  }

  private void reportRecordsWithoutText() throws InputException {
    if (withoutText > 0 && !anyText) {
      throw refusal(
          firstWithoutText,
          "no JSON record has a top-level \"text\" to train on"
              + (otherKeys.isEmpty()
                  ? ""
                  : " (the keys include " + String.join(", ", otherKeys) + ")"));
    } else if (withoutText > 0) {
      listener.warning(
          firstWithoutText
              + ": a record with no \"text\" is passed over"
              + (withoutText == 1 ? "" : ", as are " + Numbers.count(withoutText - 1) + " more"));
    }
  }

  private InputException refusal(String problem) {
    return refusal(recordPlace(), problem);
  }

  private String recordPlace() {
    return lines.source().name() + ", line " + recordLine;
  }

  private static InputException refusal(String place, String problem) {
    return Setting.PLAIN_TEXT.inputError(
        place,
        problem + "; correct it, or if the file is not meant as JSON, read it as plain text");
  }

  /**
   * Hands the parser one line at a time. So it never takes a line of the next value, and {@link
   * #lines} is always at the line that it is parsing.
   */
  private final class LineFeed extends Reader {
    private String line = "";
    private int position;
    private boolean inValue;

    /** Moves to the next line that is not blank, and returns false if there is none. */
    boolean startValue() throws IOException {
      inValue = nextLine();
      return inValue;
    }

    /** Makes the present line the last that the parser gets. */
    void endValue() {
      inValue = false;
    }

    private boolean nextLine() throws IOException {
      while (lines.next()) {
        if (lines.fieldCount() > 0) {
          line = lines.text() + "\n";
          position = 0;
          return true;
        }
      }
      return false;
    }

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      if (position == line.length() && !(inValue && nextLine())) {
        return -1;
      }
      int count = Math.min(length, line.length() - position);
      line.getChars(position, position + count, into, offset);
      position += count;
      recordChars += count;
      if (recordChars > MAX_RECORD_CHARS) {
        throw refusal("the record is longer than 256 MiB");
      }
      return count;
    }

    @Override
    public void close() {}
  }
}
