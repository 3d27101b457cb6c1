package dev.keygram.cli.internal.options;

import com.google.common.base.CharMatcher;
import com.google.common.collect.Lists;
import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.training.spi.WordLists;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the small files that list things. */
public final class ListFile {
  /** The signs of a list in another notation, whose entries would match no word. */
  private static final CharMatcher LIST_SIGNS = CharMatcher.anyOf(",;/\"");

  private ListFile() {}

  /** Returns the fields of each line that has any, and is not a comment. */
  public static List<List<String>> lines(Path file, @Nullable Charset encoding) throws IOException {
    return lines(LineReader.open(InputSource.of(file).withEncoding(encoding)));
  }

  private static List<List<String>> lines(LineReader reader) throws IOException {
    List<List<String>> lines = new ArrayList<>();
    try (reader) {
      while (nextEntry(reader)) {
        lines.add(reader.fields());
      }
    }
    return lines;
  }

  /** Opens a list of words, and refuses a Hunspell or Android dictionary in its place. */
  private static LineReader openWords(Path file, @Nullable Charset encoding) throws IOException {
    return WordLists.open(InputSource.of(file).withEncoding(encoding));
  }

  /** Drops the fields from the first that starts with a hash sign. One inside a field is kept. */
  private static List<String> beforeComment(List<String> fields) {
    return fields.stream().takeWhile(field -> !field.startsWith("#")).toList();
  }

  /** Moves to the next line that is neither blank nor a comment, if there is one. */
  private static boolean nextEntry(LineReader reader) throws IOException {
    while (reader.next()) {
      if (reader.fieldCount() > 0 && !reader.field(0).startsWith("#")) {
        return true;
      }
    }
    return false;
  }

  /**
   * Reads one word a line, and perhaps none at all. Published lists of offensive words also have
   * phrases, which are refused: taken word by word, "go to hell" would block "go" and "to".
   */
  static List<String> blockedWords(Path file, @Nullable Charset encoding) throws IOException {
    List<String> words = new ArrayList<>();
    try (LineReader reader = openWords(file, encoding)) {
      while (nextEntry(reader)) {
        if (beforeComment(reader.fields()).size() > 1 || LIST_SIGNS.matchesAnyOf(reader.field(0))) {
          throw reader.error(
              "expected one word a line, with no commas or quotes, and a phrase can't be blocked;"
                  + " found "
                  + Printable.quote(reader.text()));
        }
        words.add(reader.field(0));
      }
    }
    return words;
  }

  static List<String> words(Path file, @Nullable Charset encoding) throws IOException {
    List<String> words = lines(openWords(file, encoding)).stream().flatMap(List::stream).toList();
    if (words.isEmpty()) {
      throw new InputException(file.toString(), "the file has no words");
    }
    return words;
  }

  /** Reads one word a line, of which any may start with a hash sign. */
  public static List<String> vocabulary(Path file, @Nullable Charset encoding) throws IOException {
    return WordLists.vocabulary(InputSource.of(file).withEncoding(encoding));
  }

  public static List<String> tokens(Path file) throws IOException {
    List<List<String>> lines = Lists.transform(lines(file, null), ListFile::beforeComment);
    if (lines.isEmpty()
        || !lines.stream().allMatch(line -> line.size() == 1 && line.get(0).matches("[!-~]+"))) {
      throw new InputException(
          file.toString(), "expected one bearer token a line, in printable ASCII without spaces");
    }
    return Lists.transform(lines, line -> line.get(0));
  }
}
