package dev.keygram.training.internal.hunspell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Utf8;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Printable;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;

/** The encoding of one of a dictionary's two files. */
final class TextEncoding {
  /** The names that Hunspell has and Java lacks. */
  private static final Map<String, String> ALIASES =
      Map.of(
          "microsoft-cp1251",
          "windows-1251",
          "tis620-2533",
          "TIS-620",
          "iscii-devanagari",
          "x-ISCII91");

  private final Charset charset;

  private TextEncoding(Charset charset) {
    this.charset = charset;
  }

  /** Returns the encoding that a {@code SET} line names. */
  static Charset named(String name, RawLine line) throws InputException {
    try {
      return Charset.forName(ALIASES.getOrDefault(Ascii.toLowerCase(name), name));
    } catch (IllegalArgumentException e) {
      throw line.error(
          "the encoding "
              + Printable.quote(name)
              + " is not supported; convert both files to UTF-8, and write SET UTF-8 here");
    }
  }

  /**
   * Returns the declared encoding, unless the file is well-formed UTF-8 and not just ASCII. Text in
   * another encoding hardly ever is, so it was converted and its {@code SET} line left as it was.
   */
  static TextEncoding of(List<RawLine> lines, Charset declared) {
    boolean converted =
        lines.stream().anyMatch(line -> !isAscii(line.bytes()))
            && lines.stream().allMatch(line -> isUtf8(line.bytes()));
    return new TextEncoding(converted ? UTF_8 : declared);
  }

  private static boolean isAscii(String bytes) {
    return CharMatcher.ascii().matchesAllOf(bytes);
  }

  static boolean isUtf8(String bytes) {
    return Utf8.isWellFormed(bytes.getBytes(ISO_8859_1));
  }

  boolean isUtf8() {
    return charset.equals(UTF_8);
  }

  /** Decodes a part of a line. */
  String decode(String bytes, RawLine line) throws InputException {
    if (isAscii(bytes)) {
      return bytes;
    }
    String text = new String(bytes.getBytes(ISO_8859_1), charset);
    if (isUtf8() ? !isUtf8(bytes) : text.contains("\ufffd")) {
      throw line.error(
          "this is not valid "
              + charset.name()
              + "; the SET line of the .aff file must name the encoding of both files");
    }
    return text;
  }
}
