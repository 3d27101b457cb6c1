package dev.keygram.typing.internal.spell;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Computes the odds that a run of tokens is one misspelled word of a script without spaces. Such a
 * word falls into shorter words and lone letters, which are unlikely together. So each word that is
 * one edit from a run is scored in the run's place, less the cost of that edit. It is not
 * thread-safe.
 */
final class RunSpeller {
  /** The most tokens in a run. */
  static final int MAX_TOKENS = 12;

  /** What a slip costs in log10, before the choice of a wrong or extra letter. */
  private static final double SLIP_COST = 3.5;

  /** A Han letter means something by itself, so text one letter from a word is often another. */
  private static final double HAN_SLIP_COST = 5.3;

  /** Han is typed by sound and picked from a list, so a letter is seldom missing or extra. */
  private static final double HAN_GAP_COST = 2;

  /** What the choice of one letter of an alphabet costs. A Han letter costs its own unigram. */
  private static final double LETTER_COST = 1.5;

  private static final double UNKNOWN_HAN_COST = 3.5;

  /** What it costs that a word is one that the model lacks, before its letters. */
  private static final double UNKNOWN_WORD_COST = 1.5;

  /** What it costs to take only a part of some unknown letters for a word. */
  private static final double PART_COST = 3;

  /** About the most that a word can gain over its unigram by the words on both sides. */
  private static final double BEST_GAIN = 5;

  /** A fix is dropped below these log10 odds. */
  private static final double NEGLIGIBLE = -2.3;

  private record Fix(int id, double log10Odds) {}

  private final SpellingIndex index;
  private final ContextFinder contexts;
  private final BlockedIds blocked;
  private final UserWords user;
  private final ContextScorer scorer;

  RunSpeller(
      LanguageModel model,
      SpellingIndex index,
      ContextFinder contexts,
      BlockedIds blocked,
      UserWords user) {
    this.index = index;
    this.contexts = contexts;
    this.blocked = blocked;
    this.user = user;
    scorer = new ContextScorer(model);
  }

  /** Returns whether there is such a token, and it may be part of a run. */
  boolean isUnspaced(int at) {
    return at >= 0
        && at < contexts.size()
        && Characters.isUnspacedWord(contexts.word(at).normalized());
  }

  /** Returns whether a token and the next may be parts of one run. */
  private boolean runsOn(int at) {
    return isUnspaced(at)
        && isUnspaced(at + 1)
        && !contexts.word(at).closes()
        && !contexts.word(at + 1).opens();
  }

  private String folded(int at) {
    return index.rules().fold(contexts.word(at).normalized());
  }

  /** Returns the odds of the likeliest misspelled run that starts at a token. */
  FlagOdds examine(int at) {
    if (!isUnspaced(at)) {
      return FlagOdds.NONE;
    }
    StringBuilder text = new StringBuilder();
    BitSet ends = new BitSet();
    IntList lengths = new IntArrayList();
    do {
      text.append(folded(at + lengths.size()));
      lengths.add(text.length());
      ends.set(text.length());
    } while (lengths.size() < MAX_TOKENS
        && text.length() < index.runs().reach()
        && runsOn(at + lengths.size() - 1));
    // One known word is no run, and one letter is too little to go by.
    ends.set(lengths.getInt(0), contexts.id(at) == Vocabulary.UNKNOWN && lengths.getInt(0) > 1);

    List<RunSearch.Match> matches = index.runs().matches(text.toString(), ends);
    if (matches.isEmpty()) {
      return FlagOdds.NONE;
    }
    scorer.start(contexts.before(at));
    FlagOdds best = FlagOdds.NONE;
    for (int tokens = 1; tokens <= lengths.size(); tokens++) {
      int length = lengths.getInt(tokens - 1);
      List<RunSearch.Match> own =
          matches.stream().filter(match -> match.length() == length).toList();
      // A run that is itself a word has only been split badly.
      if (!own.isEmpty() && index.find(text.substring(0, length)) == WordTrie.NONE) {
        FlagOdds odds = sumOdds(at, at + tokens, text.substring(0, length), own);
        best = odds.odds() > best.odds() ? odds : best;
      }
    }
    return best;
  }

  private FlagOdds sumOdds(int from, int to, String text, List<RunSearch.Match> matches) {
    IntList after = contexts.after(from, to);
    boolean real = IntStream.range(from, to).allMatch(at -> contexts.id(at) != Vocabulary.UNKNOWN);
    // Known tokens may also be the parts of a word that the model lacks, such as a name.
    double asName = -UNKNOWN_WORD_COST - lettersCost(text);
    double typed =
        Math.max(asName, scoreTyped(from, to) + gain(after)) + PART_COST * unknownSides(from, to);
    List<Fix> fixes = new ArrayList<>();
    for (RunSearch.Match match : matches) {
      double base = -typed - cost(match.edit(), text.codePointAt(match.place()));
      if (base + index.unigram(match.id()) + BEST_GAIN >= NEGLIGIBLE) {
        scorer.rewind();
        double log10Odds = base + add(match.id()) + gain(after);
        if (log10Odds >= NEGLIGIBLE && !blocked.contains(match.id())) {
          fixes.add(new Fix(match.id(), log10Odds));
        }
      }
    }
    fixes.sort(Comparator.comparingDouble(Fix::log10Odds).reversed().thenComparingInt(Fix::id));
    // Several edits can give one word, as in a pair of equal letters, and the cheapest counts.
    IntSet seen = new IntOpenHashSet();
    fixes.removeIf(fix -> !seen.add(fix.id()));
    return new FlagOdds(
        fixes.stream().mapToDouble(fix -> Speller.odds(fix.log10Odds())).sum(),
        real,
        false,
        to - from,
        fixes.stream().limit(Speller.MAX_SUGGESTIONS).map(fix -> index.word(fix.id())).toList(),
        false);
  }

  private double letterCost(int letter) {
    if (!Character.isIdeographic(letter)) {
      return LETTER_COST;
    }
    int id = index.find(Character.toString(letter));
    return id == WordTrie.NONE ? UNKNOWN_HAN_COST : Math.max(LETTER_COST, -index.unigram(id));
  }

  private double lettersCost(String text) {
    return text.codePoints().mapToDouble(this::letterCost).sum();
  }

  private double cost(RunSearch.Edit edit, int letter) {
    double slip = Character.isIdeographic(letter) ? HAN_SLIP_COST : SLIP_COST;
    double gap = Character.isIdeographic(letter) ? HAN_GAP_COST : 0;
    return slip
        + switch (edit) {
          case WRONG_LETTER -> letterCost(letter);
          case EXTRA_LETTER -> letterCost(letter) + gap;
          case MISSING_LETTER -> gap;
          case DOUBLED_LETTER, SWAP -> 0;
        };
  }

  /**
   * Returns the log10 probability of some tokens, and leaves the scorer after them. Models differ
   * in what they give an unknown word, so unknown letters have costs of their own.
   */
  private double scoreTyped(int from, int to) {
    scorer.rewind();
    double total = 0;
    boolean anyUnknown = false;
    for (int at = from; at < to; at++) {
      double log10Prob = add(contexts.id(at));
      anyUnknown |= isUnknown(at);
      total += isUnknown(at) ? -lettersCost(folded(at)) : log10Prob;
    }
    return total - (anyUnknown ? UNKNOWN_WORD_COST : 0);
  }

  /** Returns on how many sides unknown letters go on beyond some tokens. */
  private int unknownSides(int from, int to) {
    return (isUnknown(from) && runsOn(from - 1) && isUnknown(from - 1) ? 1 : 0)
        + (isUnknown(to - 1) && runsOn(to - 1) && isUnknown(to) ? 1 : 0);
  }

  private boolean isUnknown(int at) {
    return contexts.id(at) == Vocabulary.UNKNOWN;
  }

  private double add(int id) {
    return Math.max(VocabularyIndex.FLOOR, scorer.add(id));
  }

  /** Returns how much likelier than their unigrams the next words are, up to an unknown one. */
  private double gain(IntList words) {
    double total = 0;
    for (int i = 0; i < words.size() && words.getInt(i) != Vocabulary.UNKNOWN; i++) {
      total += add(words.getInt(i)) - index.unigram(words.getInt(i));
    }
    return total;
  }

  /**
   * Returns whether the tokens {@code [from, to)} are right although the vocabulary lacks them:
   * they lie in a word of the dictionary, or overlap a blocked word or one of the user's.
   */
  boolean isValid(int from, int to) {
    int first = from;
    while (from - first < MAX_TOKENS - 1 && runsOn(first - 1)) {
      first--;
    }
    for (int start = first; start < to; start++) {
      String word = "";
      for (int last = start;
          last < start + MAX_TOKENS && (last == start || runsOn(last - 1));
          last++) {
        word += folded(last);
        if (last >= from
            && (user.contains(word)
                || blocked.contains(word)
                || (start <= from && last >= to - 1 && index.inDictionary(word)))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns whether a token is in the start of a longer word, with which the field ends. */
  boolean isUnfinished(int at) {
    String tail = "";
    int last = contexts.size() - 1;
    for (int start = last;
        start > last - MAX_TOKENS && (start == last ? isUnspaced(start) : runsOn(start));
        start--) {
      tail = folded(start) + tail;
      if (start <= at && index.words().hasWordStarting(tail)) {
        return true;
      }
    }
    return false;
  }
}
