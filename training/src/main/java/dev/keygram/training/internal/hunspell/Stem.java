package dev.keygram.training.internal.hunspell;

import com.google.common.base.Splitter;
import dev.keygram.formats.model.InputException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a {@code .dic} file, with its parsed flags.
 *
 * @param word what affixes go on, which is {@code written} without the characters of {@code IGNORE}
 */
record Stem(String written, String word, String flags) {
  /** A tab, or a space before a field such as "po:noun", starts the morphological fields. */
  private static final Pattern FIELDS = Pattern.compile("\t| +[^ ][^ ]:");

  /** The slash before the flags. One that is part of the word has a backslash before it. */
  private static final Pattern SLASH = Pattern.compile("(?<!\\\\)/");

  /** Parses a line, and returns null for a comment. */
  static @Nullable Stem parse(RawLine line, TextEncoding encoding, AffixFile affixes)
      throws InputException {
    if ("\t#/".indexOf(line.bytes().charAt(0)) >= 0) {
      return null;
    }
    String[] parts = SLASH.split(FIELDS.split(line.bytes(), 2)[0], 2);
    String written = encoding.decode(parts[0], line).replace("\\/", "/").strip();
    String word = affixes.withoutIgnored(written);
    String flags = parts.length < 2 ? "" : Splitter.on(' ').split(parts[1]).iterator().next();
    return word.isEmpty() ? null : new Stem(written, word, affixes.flags(flags, line));
  }
}
