package dev.keygram.training.internal.hunspell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Ascii;
import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.primitives.Ints;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Printable;

/** The ways to write flags. Once parsed, a flag is a char, and a set of flags is a string. */
enum FlagSyntax {
  /** One byte a flag. */
  BYTE,
  /** One character a flag, as with {@code FLAG UTF-8}. */
  CHARACTER,
  /** Two bytes a flag, as with {@code FLAG long}. */
  PAIR,
  /** Numbers between commas, as with {@code FLAG num}. */
  NUMBER;

  private static final Splitter NUMBERS = Splitter.on(',').omitEmptyStrings();

  /** Returns the syntax that a {@code FLAG} line names. */
  static FlagSyntax named(String name, RawLine line) throws InputException {
    return switch (Ascii.toLowerCase(name)) {
      case "utf-8" -> CHARACTER;
      case "long" -> PAIR;
      case "num" -> NUMBER;
      default ->
          throw line.error("FLAG must be long, num or UTF-8, but is " + Printable.quote(name));
    };
  }

  String parse(String bytes, RawLine line) throws InputException {
    return switch (this) {
      case BYTE -> bytes;
      case CHARACTER -> new String(bytes.getBytes(ISO_8859_1), UTF_8);
      case PAIR -> pairs(bytes);
      case NUMBER -> numbers(bytes, line);
    };
  }

  /** Parses a field that should hold one flag. Like Hunspell, it ignores any after the first. */
  char parseOne(String bytes, RawLine line) throws InputException {
    String flags = parse(this == PAIR ? bytes + "\0" : bytes, line);
    if (flags.isEmpty()) {
      throw line.error("expected a flag, but found " + Printable.quote(bytes));
    }
    return flags.charAt(0);
  }

  private static String pairs(String bytes) {
    StringBuilder flags = new StringBuilder();
    for (int i = 0; i + 1 < bytes.length(); i += 2) {
      flags.append((char) (bytes.charAt(i) << Byte.SIZE | bytes.charAt(i + 1)));
    }
    return flags.toString();
  }

  /** Published dictionaries have stray signs after their numbers, which Hunspell passes over. */
  private static String numbers(String bytes, RawLine line) throws InputException {
    StringBuilder flags = new StringBuilder();
    for (String field : NUMBERS.split(bytes)) {
      int end = CharMatcher.inRange('0', '9').negate().indexIn(field);
      if (end != 0) {
        Integer flag = Ints.tryParse(end < 0 ? field : field.substring(0, end));
        if (flag == null || flag > Character.MAX_VALUE) {
          throw line.error("a flag must be below 65,536, but is " + Printable.quote(field));
        }
        flags.append((char) flag.intValue());
      }
    }
    return flags.toString();
  }
}
