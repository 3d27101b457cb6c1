package dev.keygram.formats.internal.table;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.forms.FormTable;
import dev.keygram.formats.model.NgramTable;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.ContextNetwork;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A whole model as a sorted trie: 16 bytes an n-gram, and 8 at the top order. Every prefix of an
 * entry is an entry, if need be a blank one. It is immutable.
 */
public final class NgramTrie implements NgramTable {
  /** The highest order that a model may have. */
  public static final int MAX_ORDER = 64;

  /**
   * The {@link #provenance} note on what a token is, which a table read from a model file keeps.
   */
  public static final String TEXT_NOTE = "text";

  /** Hears of each entry of one order. */
  public interface Visitor {
    /**
     * Takes one entry.
     *
     * @param ngram its word ids; the array is reused
     * @param parent the index of its prefix in the level below, or 0 for a unigram
     * @param index its index in its level
     */
    void visit(int[] ngram, int parent, int index);
  }

  /** Chooses entries. */
  public interface Selection {
    boolean keeps(int n, int index);
  }

  private final WordList vocabulary;
  private final List<Level> levels;
  private final boolean ownUnknown;
  private final Map<String, String> provenance;

  NgramTrie(
      WordList vocabulary, List<Level> levels, boolean ownUnknown, Map<String, String> provenance) {
    this.vocabulary = vocabulary;
    this.levels = List.copyOf(levels);
    this.ownUnknown = ownUnknown;
    this.provenance = Map.copyOf(provenance);
  }

  /** Returns the table behind the public interface. */
  public static NgramTrie of(NgramTable table) {
    checkArgument(table instanceof NgramTrie, "the table was not made by Keygram");
    return (NgramTrie) table;
  }

  /** Returns notes on how it was trained, which become properties of a file compiled from it. */
  public Map<String, String> provenance() {
    return provenance;
  }

  /** Returns the same n-grams with these notes. */
  public NgramTrie withProvenance(Map<String, String> notes) {
    return new NgramTrie(vocabulary, levels, ownUnknown, notes);
  }

  @Override
  public WordList vocabulary() {
    return vocabulary;
  }

  public int order() {
    return levels.size();
  }

  /** Returns the entries of {@code n} words. */
  public Level level(int n) {
    return levels.get(n - 1);
  }

  /** Returns whether the model came with an {@code <unk>} unigram, and was not given one by us. */
  public boolean hasOwnUnknown() {
    return ownUnknown;
  }

  /**
   * Returns the n-grams of each order that the model has: no blanks, and no added {@code <unk>}.
   */
  @Override
  public List<Long> counts() {
    List<Long> counts = new ArrayList<>();
    for (Level level : levels) {
      long count = counts.isEmpty() && !ownUnknown ? -1 : 0;
      for (int i = 0; i < level.size(); i++) {
        count += level.isBlank(i) ? 0 : 1;
      }
      counts.add(count);
    }
    return counts;
  }

  /** Returns a table with other values for the entries of order {@code n}. */
  public NgramTrie withValues(int n, float[] probs, float[] backoffs) {
    return withLevel(n, level(n).withValues(probs, backoffs));
  }

  NgramTrie withLevel(int n, Level level) {
    List<Level> changed = new ArrayList<>(levels);
    changed.set(n - 1, level);
    return new NgramTrie(vocabulary, changed, ownUnknown, provenance);
  }

  /** Returns a table in which unknown words have this log10 probability. */
  public NgramTrie withUnknown(float log10Prob) {
    float[] probs = level(1).probs().clone();
    probs[Vocabulary.UNKNOWN] = log10Prob;
    return withValues(1, probs, level(1).backoffs());
  }

  /** Returns a table with this list of valid words, or with none. */
  public NgramTrie withDictionary(@Nullable ValidWords dictionary) {
    return new NgramTrie(vocabulary.withDictionary(dictionary), levels, ownUnknown, provenance);
  }

  /** Returns a table with these written forms, which were built for its words, or with none. */
  public NgramTrie withForms(@Nullable FormTable forms) {
    return new NgramTrie(vocabulary.withForms(forms), levels, ownUnknown, provenance);
  }

  /** Returns a table with this context network, or with none. */
  public NgramTrie withNetwork(@Nullable ContextNetwork network) {
    return new NgramTrie(vocabulary.withNetwork(network), levels, ownUnknown, provenance);
  }

  /** Returns a table in a locale, or with {@link Locale#ROOT} in none. */
  public NgramTrie withLocale(Locale locale) {
    return new NgramTrie(vocabulary.withLocale(locale), levels, ownUnknown, provenance);
  }

  /**
   * Returns a table with the locale, valid words, written forms and context network of a list whose
   * ids may differ.
   */
  public NgramTrie withSpellingsOf(WordList source) {
    FormTable forms = source.forms();
    return withLocale(source.locale())
        .withDictionary(source.dictionary())
        .withNetwork(source.contextNetwork())
        .withForms(forms == null ? null : forms.copyFor(vocabulary).build());
  }

  /** Visits the entries of order {@code n}, blanks included, by index. */
  public void forEach(int n, Visitor visitor) {
    visit(new int[n], 0, 0, 0, level(1).size(), visitor);
  }

  private void visit(int[] ngram, int depth, int parent, int from, int to, Visitor visitor) {
    Level level = levels.get(depth);
    for (int i = from; i < to; i++) {
      ngram[depth] = level.word(i);
      if (depth + 1 == ngram.length) {
        visitor.visit(ngram, parent, i);
      } else if (level.hasChildren(i)) {
        visit(ngram, depth + 1, i, level.childStart(i), level.childStart(i + 1), visitor);
      }
    }
  }

  /** Returns the index of the entry {@code words[from, to)}, or a negative number. */
  public int find(int[] words, int from, int to) {
    int index = words[from];
    for (int n = 1; n < to - from && index >= 0; n++) {
      index = child(n, index, words[from + n]);
    }
    return index;
  }

  /**
   * Returns the index of the entry that adds a word to an entry of order {@code n}, or a negative
   * number.
   */
  public int child(int n, int parent, int word) {
    return level(n + 1).search(level(n).childStart(parent), level(n).childStart(parent + 1), word);
  }

  /**
   * Returns the log10 probability of the last of {@code words[from, to)} after the others. It adds
   * in the same order as a compiled model does, so the two agree to the last bit.
   */
  public float log10Prob(int[] words, int from, int to) {
    int word = words[to - 1];
    float prob = level(1).prob(word);
    for (int n = 1; n < to - from; n++) {
      int context = find(words, to - 1 - n, to - 1);
      if (context >= 0) {
        int index = child(n, context, word);
        prob =
            index < 0 || level(n + 1).isBlank(index)
                ? prob + level(n).backoff(context)
                : level(n + 1).prob(index);
      }
    }
    return prob;
  }

  /**
   * Returns for each entry of order {@code n} the log10 probability of it without its first word.
   */
  public float[] log10ProbsBelow(int n) {
    float[] probs = new float[level(n).size()];
    Level shorter = level(n - 1);
    SuffixLinks suffixes = new SuffixLinks(this, n);
    forEach(
        n,
        (ngram, parent, index) -> {
          int suffix = suffixes.of(n, index);
          probs[index] =
              suffix < 0 || shorter.isBlank(suffix) ? log10Prob(ngram, 1, n) : shorter.prob(suffix);
        });
    return probs;
  }

  /** Returns what each entry of order {@code n} would score if it were absent. */
  public float[] estimates(int n) {
    float[] estimates = log10ProbsBelow(n);
    Level parents = level(n - 1);
    forEach(n, (ngram, parent, index) -> estimates[index] += parents.backoff(parent));
    return estimates;
  }

  /** Returns whether there are no blanks, and every n-gram is still one without its first word. */
  public boolean isGapless() {
    SuffixLinks suffixes = new SuffixLinks(this, order());
    for (int n = 2; n <= order(); n++) {
      Level level = level(n);
      for (int i = 0; i < level.size(); i++) {
        if (level.isBlank(i) || suffixes.of(n, i) < 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Returns a table of all unigrams, the selected longer entries, and the prefixes of those. */
  public NgramTrie select(Selection selection) {
    Level[] selected = new Level[order()];
    int[] keptBeforeAbove = new int[0];
    for (int n = order(); n >= 1; n--) {
      Level level = level(n);
      int[] keptBefore = new int[level.size() + 1];
      for (int i = 0; i < level.size(); i++) {
        boolean parent =
            !level.isTop()
                && keptBeforeAbove[level.childStart(i)] < keptBeforeAbove[level.childStart(i + 1)];
        keptBefore[i + 1] = keptBefore[i] + (n == 1 || parent || selection.keeps(n, i) ? 1 : 0);
      }
      selected[n - 1] = compact(level, keptBefore, keptBeforeAbove);
      keptBeforeAbove = keptBefore;
    }
    return new NgramTrie(vocabulary, Arrays.asList(selected), ownUnknown, provenance);
  }

  private static Level compact(Level level, int[] keptBefore, int[] keptBeforeAbove) {
    int size = keptBefore[level.size()];
    int[] words = new int[size];
    float[] probs = new float[size];
    float[] backoffs = new float[level.isTop() ? 0 : size];
    int[] childStarts = new int[level.isTop() ? 0 : size + 1];
    for (int i = 0; i < level.size(); i++) {
      int to = keptBefore[i];
      if (to < keptBefore[i + 1]) {
        words[to] = level.word(i);
        probs[to] = level.prob(i);
        if (!level.isTop()) {
          backoffs[to] = level.backoff(i);
          childStarts[to + 1] = keptBeforeAbove[level.childStart(i + 1)];
        }
      }
    }
    return new Level(words, probs, backoffs, childStarts);
  }
}
