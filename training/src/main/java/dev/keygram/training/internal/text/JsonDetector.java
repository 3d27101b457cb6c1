package dev.keygram.training.internal.text;

import com.google.common.base.CharMatcher;
import dev.keygram.formats.spi.io.LineReader;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Tells JSON from plain text by a file's first lines. Text may well start with a bracket, as
 * "[Music]" and "{laughs}" do, so it takes a quoted key and a colon, or else JSON throughout. What
 * is nearly JSON counts as JSON, because reading it then fails with its place, where plain text
 * would be misread in silence.
 */
final class JsonDetector {
  private static final int SAMPLE_LINES = 20;
  private static final int SAMPLE_BYTES = 1 << 16;

  /** The single quotes are those of a Python dictionary that was printed in place of JSON. */
  private static final Pattern FIRST_KEY =
      Pattern.compile("[\\s\\[]*+\\{\\s*+(\"[^\"\n]*+\"|'[^'\n]*+')\\s*+:");

  private static final Pattern FIRST_STRING = Pattern.compile("\\s*+\\[[\\s\\[]*+\"");

  /** A comment, or Markdown's fence around code. */
  private static final Pattern COMMENT = Pattern.compile("#|//|/\\*|```");

  private static final CharMatcher AFTER_VALUE = CharMatcher.anyOf("}],");

  private JsonDetector() {}

  /** Looks at the lines of a file that has just been opened, and leaves them to be read. */
  static boolean isJson(LineReader lines) throws IOException {
    List<String> sample =
        lines.peek(SAMPLE_LINES, SAMPLE_BYTES).stream()
            .dropWhile(line -> COMMENT.matcher(line).lookingAt())
            .toList();
    if (sample.isEmpty()) {
      return false;
    }
    // Records may follow a title, or the rest of a record that was cut in two.
    if (2 * sample.stream().filter(JsonDetector::isRecord).count() >= sample.size()) {
      return true;
    }
    String first = sample.get(0).strip();
    if (!first.startsWith("{") && !first.startsWith("[")) {
      return false;
    }
    String start = String.join("\n", sample);
    if (FIRST_KEY.matcher(start).lookingAt()) {
      return !isSentenceAboutJson(first);
    }
    return FIRST_STRING.matcher(start).lookingAt()
        && (JsonSyntax.of(start) == JsonSyntax.UNFINISHED
            || JsonSyntax.of(start) == JsonSyntax.VALUE
            || sample.stream().allMatch(line -> JsonSyntax.of(line) == JsonSyntax.VALUE));
  }

  private static boolean isRecord(String line) {
    return FIRST_KEY.matcher(line).lookingAt() && endsLikeJson(line);
  }

  private static boolean isSentenceAboutJson(String line) {
    return !endsLikeJson(line) && JsonSyntax.of(line) == JsonSyntax.VALUE_AND_MORE;
  }

  private static boolean endsLikeJson(String line) {
    String stripped = line.stripTrailing();
    return AFTER_VALUE.matches(stripped.charAt(stripped.length() - 1));
  }
}
