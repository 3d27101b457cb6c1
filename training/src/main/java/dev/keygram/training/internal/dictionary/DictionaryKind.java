package dev.keygram.training.internal.dictionary;

import dev.keygram.formats.io.InputSource;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.training.internal.hunspell.HunspellDictionary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The kinds of file that people have as dictionaries. */
public enum DictionaryKind {
  /** Words between spaces or line ends. It is also what any other text is taken for. */
  WORD_LIST("a word list"),
  /** A {@code .dic} file that has its {@code .aff} file beside it. */
  HUNSPELL_STEMS("a Hunspell dictionary"),
  HUNSPELL_STEMS_ALONE("a Hunspell dictionary"),
  HUNSPELL_AFFIXES("a Hunspell affix file"),
  AOSP_COMBINED("an Android word list (.combined)"),
  AOSP_XML("an Android word list in XML"),
  AOSP_BINARY("a compiled Android dictionary (.dict)");

  /** Hunspell's files may open with a whole licence, and with many stems that have no flags. */
  private static final int HEAD_LINES = 2000;

  /** The first bytes of version 1, and of all later versions. */
  private static final List<String> AOSP_MAGIC = List.of("x\u00b1\0\u0001", "\u009b\u00c1:\u00fe");

  private static final Pattern AFFIX_LINE =
      Pattern.compile(
          "\\s*([PS]FX\\s+\\S+\\s+[YN]\\s+\\d+|SET\\s+(UTF-8|ISO-?8859-|KOI8-|microsoft-cp|TIS-?620))");

  private static final Pattern FLAGGED = Pattern.compile("[^\\s/]+/[^\\s/]+(\\s|$)");

  private final String description;

  DictionaryKind(String description) {
    this.description = description;
  }

  /** Returns what messages call it, with its article. */
  public String description() {
    return description;
  }

  /**
   * Looks at an input if it is an ordinary file. A pipe, which can be read only once, is left as it
   * is.
   */
  public static DictionaryKind ofFile(InputSource input) throws IOException {
    return input.file().filter(Files::isRegularFile).isPresent()
        ? of(LineReader.open(input), input.file())
        : WORD_LIST;
  }

  /** Reads the start of a text, and closes it. Its path, if it has one, leads to an affix file. */
  static DictionaryKind of(LineReader reader, Optional<Path> file) throws IOException {
    try (reader) {
      if (reader.source().isArchive()) {
        // Its members are read as texts, or else it is refused with its first line.
        return WORD_LIST;
      } else if (AOSP_MAGIC.stream().anyMatch(reader.source().head()::startsWith)) {
        return AOSP_BINARY;
      }
      List<String> head = head(reader);
      if (head.stream().limit(5).anyMatch(CombinedFormat::isHeaderOrWord)) {
        return AOSP_COMBINED;
      } else if (head.stream().anyMatch(line -> line.strip().startsWith("<w f=\""))) {
        return AOSP_XML;
      } else if (head.stream().anyMatch(line -> AFFIX_LINE.matcher(line).lookingAt())) {
        return HUNSPELL_AFFIXES;
      }
      return stemsOrList(head, file);
    }
  }

  /** Returns whether a line is neither blank nor a comment. */
  static boolean isEntry(LineReader reader) {
    return reader.fieldCount() > 0 && !reader.field(0).startsWith("#");
  }

  /** Returns the first entries. Their encoding may be wrong. */
  static List<String> head(LineReader reader) throws IOException {
    List<String> lines = new ArrayList<>();
    while (lines.size() < HEAD_LINES && reader.nextUnchecked()) {
      if (isEntry(reader)) {
        lines.add(reader.text());
      }
    }
    return lines;
  }

  /**
   * The signs of a {@code .dic} file are the count on its first line, flags after slashes, its name
   * and an affix file beside it. No one of them is enough: a list may start with "1" or have
   * "km/h".
   */
  private static DictionaryKind stemsOrList(List<String> head, Optional<Path> file) {
    boolean counted = startsWithCount(head);
    double flagged = flaggedShare(head);
    boolean named = file.filter(AffixLocator::isNamedDic).isPresent();
    if (file.flatMap(AffixLocator::find).isPresent()) {
      return counted || named || flagged > 0.5 ? HUNSPELL_STEMS : WORD_LIST;
    }
    return counted && flagged > (named ? 0 : 0.1) ? HUNSPELL_STEMS_ALONE : WORD_LIST;
  }

  static boolean startsWithCount(List<String> head) {
    return !head.isEmpty() && HunspellDictionary.COUNT_LINE.matcher(head.get(0)).matches();
  }

  /** Returns the share of some lines whose first word has a slash after it. */
  static double flaggedShare(List<String> head) {
    long flagged = head.stream().filter(line -> FLAGGED.matcher(line).lookingAt()).count();
    return (double) flagged / Math.max(1, head.size());
  }
}
