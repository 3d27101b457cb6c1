package dev.keygram.training.internal.hunspell;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.CharMatcher;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.formats.spi.io.Printable;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.lucene.analysis.hunspell.AffixedWord;
import org.apache.lucene.analysis.hunspell.Dictionary;
import org.apache.lucene.analysis.hunspell.SortingStrategy;
import org.apache.lucene.analysis.hunspell.WordFormGenerator;

/**
 * Puts one affix on a word, with Lucene, which matches each rule's condition and strips the word.
 *
 * <p>Lucene's generator can also combine affixes, but it leaves out every stem that has a flag for
 * the start or the end of compounds, or the flag 0, and it makes all of a stem's forms at once,
 * which may be millions. So it is given rules that have no continuations, with one flag of its own
 * for each {@link Affix}. That flag then tells which affix made a word. It is immutable.
 */
final class AffixRules {
  /**
   * An affix's id, which is its flag for Lucene, is one of the characters from here to the
   * surrogates.
   */
  private static final char FIRST_ID = '\u0100';

  private final ListMultimap<Affix, Affix.Rule> byAffix;

  /** The affixes in the order of their ids. */
  private final List<Affix> affixes;

  private final WordFormGenerator generator;
  private final boolean fullStrip;

  /** A word with one more affix. */
  record Affixed(String word, Affix affix) {}

  AffixRules(AffixFile file, String fileName) throws IOException {
    byAffix = Multimaps.index(file.rules(), Affix.Rule::affix);
    affixes = List.copyOf(byAffix.keySet());
    fullStrip = file.fullStrip();
    if (FIRST_ID + affixes.size() > Character.MIN_SURROGATE) {
      throw new InputException(
          fileName,
          "it has more than "
              + Numbers.count(Character.MIN_SURROGATE - FIRST_ID)
              + " kinds of affix");
    }
    StringBuilder text = new StringBuilder("SET UTF-8\nFLAG UTF-8\n");
    for (int i = 0; i < affixes.size(); i++) {
      String start = (affixes.get(i).isPrefix() ? "PFX " : "SFX ") + (char) (FIRST_ID + i);
      List<Affix.Rule> rules = byAffix.get(affixes.get(i));
      text.append(start).append(" N ").append(rules.size()).append('\n');
      for (Affix.Rule rule : rules) {
        text.append(
                String.join(
                    " ",
                    start,
                    zeroIfEmpty(rule.strip()),
                    zeroIfEmpty(rule.text()),
                    rule.condition()))
            .append('\n');
      }
    }
    try {
      generator =
          new WordFormGenerator(
              new Dictionary(
                  stream(text.toString()),
                  List.of(stream("1\nunused\n")),
                  false,
                  SortingStrategy.inMemory())) {
            @Override
            protected boolean canStemToOriginal(AffixedWord derived) {
              return true;
            }
          };
    } catch (ParseException | IllegalArgumentException | UnsupportedOperationException e) {
      throw new InputException(
          fileName, "its rules can't be used: " + Printable.escape(String.valueOf(e.getMessage())));
    }
  }

  private static String zeroIfEmpty(String field) {
    return field.isEmpty() ? "0" : field;
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  /** Returns the affixes that pass a test. */
  Selection select(Predicate<Affix> wanted) {
    return new Selection(wanted);
  }

  /** Some of the affixes, by their flags. */
  final class Selection {
    private final Int2ObjectMap<String> idsByFlag = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectMap<String> continuationsByFlag = new Int2ObjectOpenHashMap<>();
    private final Int2IntMap ruleCounts = new Int2IntOpenHashMap();

    /** The ids again, parted by how much longer they make a word. */
    private final SortedMap<Integer, Int2ObjectMap<String>> idsByGrowth = new TreeMap<>();

    private Selection(Predicate<Affix> wanted) {
      for (int i = 0; i < affixes.size(); i++) {
        Affix affix = affixes.get(i);
        if (wanted.test(affix)) {
          int flag = affix.flag();
          String id = String.valueOf((char) (FIRST_ID + i));
          idsByFlag.merge(flag, id, String::concat);
          idsByGrowth
              .computeIfAbsent(
                  affix.textLength() - affix.stripLength(), absent -> new Int2ObjectOpenHashMap<>())
              .merge(flag, id, String::concat);
          continuationsByFlag.merge(flag, affix.continuation(), AffixRules::union);
          ruleCounts.put(flag, ruleCounts.get(flag) + byAffix.get(affix).size());
        }
      }
    }

    /**
     * Returns the words that the affixes with any of some flags make of a word. If there are more
     * than {@code enough}, the longest may be left out.
     */
    List<Affixed> apply(String word, String flags, int enough) {
      List<Affixed> results = new ArrayList<>();
      int rules = 0;
      for (int i = 0; i < flags.length(); i++) {
        rules += ruleCounts.get(flags.charAt(i));
      }
      for (Int2ObjectMap<String> ids :
          rules <= enough ? List.of(idsByFlag) : idsByGrowth.values()) {
        if (results.size() < enough) {
          generate(word, join(ids, flags), results);
        }
      }
      return results;
    }

    /** Returns the flags in the continuations of the affixes with any of some flags. */
    String continuations(String flags) {
      return join(continuationsByFlag, flags);
    }
  }

  private void generate(String word, String ids, List<Affixed> results) {
    if (ids.isEmpty()) {
      return;
    }
    for (AffixedWord made : generator.getAllWordForms(word, ids, () -> {})) {
      // The word itself is among them, with no affix.
      for (AffixedWord.Affix id :
          made.getPrefixes().isEmpty() ? made.getSuffixes() : made.getPrefixes()) {
        Affix affix = affixes.get(id.getFlag().charAt(0) - FIRST_ID);
        if (fullStrip || affix.stripLength() < word.length()) {
          results.add(new Affixed(made.getWord(), affix));
        }
      }
    }
  }

  private static String join(Int2ObjectMap<String> byFlag, String flags) {
    StringBuilder joined = new StringBuilder();
    for (int i = 0; i < flags.length(); i++) {
      joined.append(byFlag.getOrDefault(flags.charAt(i), ""));
    }
    return joined.toString();
  }

  private static String union(String flags, String more) {
    return flags + CharMatcher.anyOf(flags).removeFrom(more);
  }
}
