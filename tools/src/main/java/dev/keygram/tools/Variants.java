package dev.keygram.tools;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Prints the typing library's {@code variants.txt}, whose head explains its layout. It takes
 * VarCon's {@code varcon.txt}, and runs from its source file.
 */
public final class Variants {
  private static final String HEAD =
      """
      # English words with two spellings, beyond what variant-rules.txt gives. A line has two groups
      # of letters, with - for none, and then stems that take either group in the place of their _.
      # A stem's endings follow it, each after a slash, and an empty one is the stem alone.
      #
      # tools/src/main/java/dev/keygram/tools/Variants.java derives it from VarCon, which
      # models/NOTICE credits.\
      """;

  /** VarCon's last level of words that dictionaries have. The next is largely unchecked. */
  private static final int CHECKED_LEVEL = 70;

  private static final int UNCHECKED_LEVEL = 80;

  /** A shorter unchecked word is too often a typo of a common one, as "agre" is. */
  private static final int MIN_UNCHECKED_LENGTH = 9;

  private static final int LINE_LENGTH = 100;
  private static final Pattern LEVEL = Pattern.compile("^# .*\\(level (\\d+)");

  /** A spelling with a tag that does not mark it as archaic or as wrong. */
  private static final Pattern SPELLING =
      Pattern.compile("(?:^| )[ABZCD_][.vV]?(?: [^:]*)?: ([A-Za-z]+)$");

  private static final Pattern BY_RULE =
      Pattern.compile(".{2,}[^aeiou]iz(e[sdr]?|ers|ing|able|ations?)");

  /** By two groups of letters, and then by the start of a word: what may follow the group. */
  private final Map<String, Map<String, SortedSet<String>>> groups = new TreeMap<>();

  private Variants() {}

  public static void main(String[] args) throws IOException {
    Variants variants = new Variants();
    int level = 0;
    for (String line : Files.readAllLines(Path.of(args[0]), StandardCharsets.ISO_8859_1)) {
      Matcher heading = LEVEL.matcher(line);
      level = heading.find() ? Integer.parseInt(heading.group(1)) : level;
      List<String> words = spellings(line);
      for (int i = 1; i < words.size(); i++) {
        if (level <= CHECKED_LEVEL
            || (level <= UNCHECKED_LEVEL && words.get(0).length() >= MIN_UNCHECKED_LENGTH)) {
          variants.add(words.get(0), words.get(i));
        }
      }
    }
    System.out.println(HEAD);
    variants.groups.forEach(Variants::print);
  }

  private static List<String> spellings(String line) {
    return Pattern.compile(" / ")
        .splitAsStream(line.replaceAll("[#|].*", "").strip())
        .map(SPELLING::matcher)
        .filter(Matcher::find)
        .map(spelling -> spelling.group(1).toLowerCase(Locale.ROOT))
        .distinct()
        .toList();
  }

  private void add(String first, String second) {
    int z = first.lastIndexOf('z');
    if (BY_RULE.matcher(first).matches()
        && second.equals(first.substring(0, z) + 's' + first.substring(z + 1))) {
      return;
    }
    int most = Math.min(first.length(), second.length());
    int start = 0;
    while (start < most && first.charAt(start) == second.charAt(start)) {
      start++;
    }
    int end = 0;
    while (start + end < most
        && first.charAt(first.length() - end - 1) == second.charAt(second.length() - end - 1)) {
      end++;
    }
    groups
        .computeIfAbsent(
            middle(first, start, end) + " " + middle(second, start, end), key -> new TreeMap<>())
        .computeIfAbsent(first.substring(0, start), key -> new TreeSet<>())
        .add(first.substring(first.length() - end));
  }

  private static String middle(String word, int start, int end) {
    return start + end == word.length() ? "-" : word.substring(start, word.length() - end);
  }

  private static void print(String letters, Map<String, SortedSet<String>> stems) {
    StringBuilder line = new StringBuilder(letters);
    stems.forEach(
        (start, rests) -> {
          String stem = stem(start, rests);
          if (line.length() > letters.length() && line.length() + stem.length() >= LINE_LENGTH) {
            System.out.println(line);
            line.setLength(letters.length());
          }
          line.append(' ').append(stem);
        });
    System.out.println(line);
  }

  private static String stem(String start, SortedSet<String> rests) {
    String shared = rests.first();
    while (!rests.last().startsWith(shared)) {
      shared = shared.substring(0, shared.length() - 1);
    }
    StringBuilder stem = new StringBuilder(start + "_" + shared);
    for (String rest : rests.size() > 1 ? rests : List.<String>of()) {
      stem.append('/').append(rest, shared.length(), rest.length());
    }
    return stem.toString();
  }
}
