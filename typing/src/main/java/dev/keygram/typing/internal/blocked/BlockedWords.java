package dev.keygram.typing.internal.blocked;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Splitter;
import com.google.common.base.Suppliers;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.text.Characters;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * Words that are never offered or corrected to, in any case. It is immutable.
 *
 * <p>A listed word also blocks its possessive and contractions ("x's", "xs'", "x'll"), and whatever
 * has it as a part between hyphens, spaces or other punctuation ("x-like"). It does not block a
 * word that merely has its letters, as "cocktail" and "assess" do.
 */
public final class BlockedWords {
  public static final BlockedWords NONE = new BlockedWords(Set.of(), List.of());

  private static final String ENGLISH_FILE = "english.txt";
  private static final Supplier<BlockedWords> ENGLISH =
      Suppliers.memoize(BlockedWords::readEnglish);

  /**
   * What may follow a word's apostrophe and leave it the same word. "Don't" is no form of "don".
   */
  private static final Set<String> CLITICS = Set.of("", "s", "d", "ll", "re", "ve");

  private final Set<String> words;

  /** Runs of letters that block any word that has them. */
  private final List<String> roots;

  private BlockedWords(Set<String> words, List<String> roots) {
    this.words = words;
    this.roots = roots;
  }

  /** Returns the built-in list, whose file explains its notation and what it leaves out. */
  public static BlockedWords english() {
    return ENGLISH.get();
  }

  /** Returns the built-in list for a locale. Only English has one. */
  public static BlockedWords builtIn(LocaleRules rules) {
    return rules.isEnglish() ? english() : NONE;
  }

  /** Returns a list of these words, each taken literally. */
  public static BlockedWords of(Collection<String> words, LocaleRules rules) {
    return new BlockedWords(
        words.stream()
            .map(rules::fold)
            .filter(word -> !word.isEmpty())
            .collect(Collectors.toUnmodifiableSet()),
        List.of());
  }

  private static BlockedWords readEnglish() {
    Set<String> words = new HashSet<>();
    List<String> roots = new ArrayList<>();
    try (SourceStream source =
        SourceStream.of(
            ENGLISH_FILE,
            requireNonNull(BlockedWords.class.getResourceAsStream(ENGLISH_FILE)),
            -1)) {
      LineReader lines = new LineReader(source, null);
      while (lines.next()) {
        if (!lines.text().startsWith("#")) {
          lines.fields().forEach(entry -> addEntry(entry, words, roots));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new BlockedWords(words, roots);
  }

  private static void addEntry(String entry, Set<String> words, List<String> roots) {
    if (entry.startsWith("*")) {
      roots.add(entry.replace("*", ""));
      return;
    }
    List<String> parts = Splitter.on('/').splitToList(entry);
    String stem = parts.get(0);
    words.add(stem);
    for (String ending : parts.subList(1, parts.size())) {
      words.add(stem.concat(ending));
    }
  }

  /** Takes a {@link LocaleRules#fold folded} word. */
  public boolean contains(String word) {
    for (String root : roots) {
      if (word.contains(root)) {
        return true;
      }
    }
    return isFormOfListed(word) || hasListedPart(word);
  }

  private boolean isFormOfListed(String word) {
    int apostrophe = word.lastIndexOf('\'');
    return words.contains(word)
        || (apostrophe > 0
            && CLITICS.contains(word.substring(apostrophe + 1))
            && words.contains(word.substring(0, apostrophe)));
  }

  private boolean hasListedPart(String word) {
    int start = 0;
    for (int at = 0; at < word.length(); ) {
      int codePoint = word.codePointAt(at);
      int next = at + Character.charCount(codePoint);
      // An apostrophe at a part's start is a quotation mark.
      boolean inPart = codePoint == '\'' ? at > start : Characters.isInWord(codePoint);
      if (!inPart) {
        if (isFormOfListed(word.substring(start, at))) {
          return true;
        }
        start = next;
      }
      at = next;
    }
    return start > 0 && isFormOfListed(word.substring(start));
  }
}
