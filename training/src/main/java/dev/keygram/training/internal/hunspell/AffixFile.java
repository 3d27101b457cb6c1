package dev.keygram.training.internal.hunspell;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import com.google.common.primitives.Ints;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Printable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The parts of an {@code .aff} file that decide what is a word. Lines that serve only Hunspell's
 * suggestions are passed over. It does not change once it is read.
 */
final class AffixFile {

  private static final int DEFAULT_MIN_PART = 3;

  private final Charset declaredCharset;
  private final TextEncoding encoding;
  private final FlagSyntax syntax;

  /** The sets of flags that {@code AF} lines number from 1, after the line that counts them. */
  private final List<String> aliases = new ArrayList<>();

  private final Map<Mark, Character> markFlags = new EnumMap<>(Mark.class);
  private final List<Affix.Rule> rules = new ArrayList<>();
  private final Conversions conversions;
  private CharMatcher ignored = CharMatcher.none();
  private boolean fullStrip;
  private boolean complexPrefixes;
  private int minPartLength = DEFAULT_MIN_PART;
  private int maxParts = Integer.MAX_VALUE;

  /**
   * Parses a file.
   *
   * @param fallback the encoding of a file that has no {@code SET} line
   */
  AffixFile(List<RawLine> lines, Charset fallback) throws InputException {
    ListMultimap<String, RawLine> byKeyword = Multimaps.index(lines, line -> line.fields().get(0));
    RawLine set = Iterables.getFirst(byKeyword.get("SET"), null);
    declaredCharset = set == null ? fallback : TextEncoding.named(field(set, 1), set);
    encoding = TextEncoding.of(lines, declaredCharset);
    RawLine flag = Iterables.getFirst(byKeyword.get("FLAG"), null);
    if (flag != null) {
      syntax = FlagSyntax.named(field(flag, 1), flag);
    } else {
      boolean utf8 =
          encoding.isUtf8() && lines.stream().map(RawLine::bytes).allMatch(TextEncoding::isUtf8);
      syntax = utf8 ? FlagSyntax.CHARACTER : FlagSyntax.BYTE;
    }

    for (RawLine line : lines) {
      readSetting(line);
    }
    for (RawLine line : Iterables.skip(byKeyword.get("AF"), 1)) {
      aliases.add(syntax.parse(line.fields().size() > 1 ? field(line, 1) : "", line));
    }
    conversions = new Conversions(pairs(byKeyword.get("ICONV")), pairs(byKeyword.get("OCONV")));
    readRules(byKeyword.get("PFX"), true);
    readRules(byKeyword.get("SFX"), false);
  }

  private void readSetting(RawLine line) throws InputException {
    String keyword = field(line, 0);
    switch (keyword) {
      case "IGNORE" -> ignored = CharMatcher.anyOf(text(line, 1));
      case "FULLSTRIP" -> fullStrip = true;
      case "COMPLEXPREFIXES" -> complexPrefixes = true;
      case "COMPOUNDMIN" -> minPartLength = number(line, 1);
      case "COMPOUNDWORDMAX" -> maxParts = number(line, 1);
      default -> {
        Mark mark = Mark.declaredBy(keyword);
        if (mark != null) {
          markFlags.put(mark, syntax.parseOne(field(line, 1), line));
        }
      }
    }
  }

  private Map<String, String> pairs(List<RawLine> table) throws InputException {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (RawLine line : Iterables.skip(table, 1)) {
      pairs.putIfAbsent(text(line, 1), text(line, 2));
    }
    return pairs;
  }

  /**
   * Reads classes of affixes, each a header such as {@code SFX D Y 2} and then its rules. People
   * add rules and forget the header's count, so a rule past the count is taken too.
   */
  private void readRules(List<RawLine> lines, boolean isPrefix) throws InputException {
    RawLine header = null;
    int missing = 0;
    for (RawLine line : lines) {
      boolean inClass = header != null && field(header, 1).equals(field(line, 1));
      if (isHeader(line) && !(inClass && missing > 0)) {
        header = line;
        missing = number(line, 3);
      } else if (header != null && inClass) {
        rules.add(rule(line, isPrefix, field(header, 2).equals("Y")));
        missing--;
      } else {
        throw line.error(
            "this rule has no header, such as \"" + field(line, 0) + " A Y 1\", with its flag");
      }
    }
    if (header != null && missing > 0) {
      throw header.error(
          "the last " + missing + " of this header's rules are missing; is the file cut short?");
    }
  }

  private static boolean isHeader(RawLine line) throws InputException {
    return Ints.tryParse(field(line, 3)) != null && Set.of("Y", "N").contains(field(line, 2));
  }

  private Affix.Rule rule(RawLine line, boolean isPrefix, boolean crossProduct)
      throws InputException {
    String strip = emptyIfZero(text(line, 2));
    List<String> textAndFlags = Splitter.on('/').limit(2).splitToList(field(line, 3));
    String text = withoutIgnored(emptyIfZero(encoding.decode(textAndFlags.get(0), line)));
    int apostrophe = isPrefix ? CharMatcher.anyOf("'\u2019").indexIn(text) : -1;
    Affix affix =
        new Affix(
            isPrefix,
            syntax.parseOne(field(line, 1), line),
            crossProduct,
            flags(textAndFlags.size() > 1 ? textAndFlags.get(1) : "", line),
            strip.length(),
            text.length(),
            text.substring(0, apostrophe + 1));
    return new Affix.Rule(affix, strip, text, line.fields().size() > 4 ? text(line, 4) : ".");
  }

  private static String emptyIfZero(String field) {
    return field.equals("0") ? "" : field;
  }

  private static String field(RawLine line, int index) throws InputException {
    List<String> fields = line.fields();
    if (index >= fields.size()) {
      throw line.error("this " + fields.get(0) + " line has too few fields");
    }
    return fields.get(index);
  }

  private String text(RawLine line, int index) throws InputException {
    return encoding.decode(field(line, index), line);
  }

  private static int number(RawLine line, int index) throws InputException {
    Integer number = Ints.tryParse(field(line, index));
    if (number == null) {
      throw line.error("expected a number, but found " + Printable.quote(field(line, index)));
    }
    return number;
  }

  /** Parses what follows the slash of a stem or an affix: flags, or the number of an alias. */
  String flags(String bytes, RawLine line) throws InputException {
    if (aliases.isEmpty() || bytes.isEmpty()) {
      return syntax.parse(bytes, line);
    }
    Integer alias = Ints.tryParse(bytes);
    if (alias == null || alias < 1 || alias > aliases.size()) {
      throw line.error(
          "expected the number of an AF line, from 1 to "
              + aliases.size()
              + ", but found "
              + Printable.quote(bytes));
    }
    return aliases.get(alias - 1);
  }

  /** Returns whether some flags include that of a mark. */
  boolean has(String flags, Mark mark) {
    Character flag = markFlags.get(mark);
    return flag != null && flags.indexOf(flag) >= 0;
  }

  boolean hasMarks() {
    return !markFlags.isEmpty();
  }

  /** Returns whether flags mark the words that can start a compound. */
  boolean hasCompounds() {
    return markFlags.containsKey(Mark.COMPOUNDFLAG) || markFlags.containsKey(Mark.COMPOUNDBEGIN);
  }

  String withoutIgnored(String text) {
    return ignored.removeFrom(text);
  }

  Charset declaredCharset() {
    return declaredCharset;
  }

  List<Affix.Rule> rules() {
    return rules;
  }

  Conversions conversions() {
    return conversions;
  }

  /** Returns whether a rule may strip the whole of a word. */
  boolean fullStrip() {
    return fullStrip;
  }

  /** Returns whether a word takes two prefixes and a suffix, and not two suffixes and a prefix. */
  boolean complexPrefixes() {
    return complexPrefixes;
  }

  /** Returns the fewest letters in a part of a compound. */
  int minPartLength() {
    return minPartLength;
  }

  /** Returns the most parts in a compound. */
  int maxParts() {
    return maxParts;
  }
}
