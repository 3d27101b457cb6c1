package dev.keygram.typing.internal.decode;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.Vocabularies;
import dev.keygram.typing.internal.lexicon.LexiconFile;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Words by their readings, for one model. It turns a reading into a lattice. Any number of threads
 * may share it.
 */
public final class Lexicon {
  /** What parts two syllables. */
  static final char BREAK = '\'';

  /** The likeliest words that are tried for one stretch of a reading. */
  private static final int MAX_WORDS = 24;

  private static final int CACHED_COMPLETIONS = 5000;

  /** The log10 unigram probability of a word that only the lexicon has. */
  private static final double UNLISTED = -8;

  // Costs, in log10 units.
  private static final double UNFINISHED = 2;
  private static final double UNREADABLE = 8;

  private record ScoredArc(Arc arc, double log10Prob) {}

  private final WordTrie trie;
  private final List<List<ScoredArc>> words = new ArrayList<>();
  private final List<List<Arc>> arcs = new ArrayList<>();
  private final double unknownCost;
  private final LoadingCache<Integer, List<Arc>> completions =
      Caffeine.newBuilder()
          .maximumSize(CACHED_COMPLETIONS)
          .executor(Runnable::run)
          .build(this::complete);

  public Lexicon(List<LexiconFile.Entry> entries, LanguageModel model) {
    Vocabulary vocabulary = model.vocabulary();
    ContextScorer scorer = new ContextScorer(model);
    // Whatever the model gives an unknown word, this makes up the difference.
    unknownCost =
        Math.max(Vocabularies.DEFAULT_UNKNOWN_LOG10, scorer.add(Vocabulary.UNKNOWN)) - UNLISTED;
    boolean byCharacter =
        entries.stream()
            .noneMatch(
                entry ->
                    entry.word().codePointCount(0, entry.word().length()) > 1
                        && vocabulary.id(entry.word()) != Vocabulary.UNKNOWN);
    SortedMap<String, List<ScoredArc>> byReading = new TreeMap<>();
    for (LexiconFile.Entry entry : entries) {
      IntList ids =
          byCharacter
              ? IntList.of(
                  entry
                      .word()
                      .codePoints()
                      .map(c -> vocabulary.id(Character.toString(c)))
                      .toArray())
              : IntList.of(vocabulary.id(entry.word()));
      double cost = -entry.log10Weight();
      double log10Prob = 0;
      scorer.rewind();
      for (int i = 0; i < ids.size(); i++) {
        cost += ids.getInt(i) == Vocabulary.UNKNOWN ? unknownCost : 0;
        log10Prob += scorer.add(ids.getInt(i));
      }
      byReading
          .computeIfAbsent(fold(entry.reading()), unused -> new ArrayList<>(1))
          .add(new ScoredArc(new Arc(List.of(entry.word()), ids, cost), log10Prob - cost));
    }
    for (List<ScoredArc> homophones : byReading.values()) {
      List<ScoredArc> best = best(homophones);
      words.add(best);
      arcs.add(best.stream().map(ScoredArc::arc).toList());
    }
    trie = new WordTrie(byReading.keySet().toArray(String[]::new));
  }

  private static List<ScoredArc> best(List<ScoredArc> all) {
    return all.size() == 1
        ? List.copyOf(all)
        : all.stream()
            .sorted(Comparator.comparingDouble(ScoredArc::log10Prob).reversed())
            .limit(MAX_WORDS)
            .toList();
  }

  /**
   * Returns a reading's letter in lower case, in hiragana, and with the {@code v} that is typed for
   * u-umlaut.
   */
  static int fold(int c) {
    if (Characters.isSpace(c) || Characters.isApostrophe(c)) {
      return BREAK;
    }
    int lower = Character.toLowerCase(c);
    boolean katakana = c >= 0x30a1 && c <= 0x30f6;
    return katakana ? c - 0x60 : lower == 0xfc ? 'v' : lower;
  }

  /** Returns a node for each letter, and labels each word with where it ends in the reading. */
  public Lattice lattice(String reading) {
    Letters letters = new Letters(reading);
    for (int start = 0; start < letters.size; start++) {
      letters.walk(start, start, WordTrie.ROOT);
    }
    for (int at = 0; at < letters.size; at++) {
      // Each letter can also stand for itself, so that some path always reaches the end.
      letters.add(
          at,
          at + 1,
          UNREADABLE + unknownCost,
          List.of(
              new Arc(
                  List.of(Character.toString(letters.typed[letters.places[at]])),
                  IntList.of(Vocabulary.UNKNOWN),
                  0)));
    }
    return new Lattice(letters.nodes, true);
  }

  /** Returns the likeliest words whose last syllable goes on from a node. */
  private List<Arc> complete(int start) {
    List<ScoredArc> found = new ArrayList<>();
    for (IntArrayList open = IntArrayList.of(start); !open.isEmpty(); ) {
      int node = open.popInt();
      if (node != start && trie.id(node) != WordTrie.NONE) {
        found.addAll(words.get(trie.id(node)));
      }
      for (int child = trie.firstChild(node); child < trie.firstChild(node + 1); child++) {
        // A kana is a syllable by itself.
        if (trie.label(child) != BREAK && !Characters.isUnspaced(trie.label(child))) {
          open.push(child);
        }
      }
    }
    return best(found).stream().map(ScoredArc::arc).toList();
  }

  /** The letters of one reading, without the breaks that were typed between them. */
  private final class Letters {
    private final int[] typed;
    private final int[] places;
    private final int size;
    private final List<List<Lattice.ParallelArcs>> nodes;

    Letters(String reading) {
      typed = reading.codePoints().toArray();
      places = IntStream.range(0, typed.length).filter(i -> fold(typed[i]) != BREAK).toArray();
      size = places.length;
      nodes = Stream.<List<Lattice.ParallelArcs>>generate(ArrayList::new).limit(size).toList();
    }

    void add(int from, int to, double cost, List<Arc> found) {
      nodes.get(to - 1).add(new Lattice.ParallelArcs(from - 1, places[to - 1] + 1, cost, found));
    }

    /** Reads the letter {@code at} from a node, and goes on with and without a break after it. */
    void walk(int start, int at, int from) {
      int letter = fold(typed[places[at]]);
      int node = Character.isBmpCodePoint(letter) ? trie.child(from, (char) letter) : WordTrie.NONE;
      if (node == WordTrie.NONE) {
        return;
      }
      if (trie.id(node) != WordTrie.NONE) {
        add(start, at + 1, 0, arcs.get(trie.id(node)));
      }
      boolean last = at + 1 == size;
      boolean breakTyped = places[at] + 1 < (last ? typed.length : places[at + 1]);
      if (last && !breakTyped) {
        add(start, size, UNFINISHED, completions.get(node));
      } else if (!last) {
        int afterBreak = trie.child(node, BREAK);
        if (afterBreak != WordTrie.NONE) {
          walk(start, at + 1, afterBreak);
        }
        if (!breakTyped) {
          walk(start, at + 1, node);
        }
      }
    }
  }

  private static String fold(String reading) {
    StringBuilder folded = new StringBuilder();
    reading.codePoints().forEach(c -> folded.appendCodePoint(fold(c)));
    return folded.toString();
  }
}
