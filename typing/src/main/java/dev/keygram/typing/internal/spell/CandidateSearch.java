package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.ImmutableList;
import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;

/**
 * Finds what a word may be a slip for, whatever its context: words a few edits away, the same
 * letters with accents, homophones, confusions, sound-alikes, other endings, and two words run
 * together. Any number of threads may share it.
 */
final class CandidateSearch {

  private static final int MAX_REAL_WORD_CANDIDATES = 16;
  private static final int MAX_NON_WORD_CANDIDATES = 10;

  private static final int MIN_LENGTH_FOR_TWO_EDITS = 4;

  /** A prior is dear, so only this many of the words that are like a non-word get one. */
  private static final int MAX_SIMILAR = 16;

  /** People seldom make two slips in so many first letters, unless they spell by sound. */
  private static final int GUARDED_LETTERS = 2;

  /**
   * If a word with this log10 unigram probability is one edit away, one that is two edits away
   * seldom beats it.
   */
  private static final float COMMON_WORD = -4;

  // Similar words are chosen by their log10 unigram probability, plus these for how they are alike.
  private static final float ONE_SLIP_BONUS = 3;
  private static final float TWO_SLIPS_BONUS = 1;
  private static final float SOUND_BONUS = 1;

  /**
   * A candidate for a real word is dropped below these prior log10 odds, which context seldom makes
   * up for.
   */
  private static final double MIN_PRIOR = -5.5;

  /** The prior log10 odds of a word that was spelled as if it had two spellings. */
  private static final float FALSE_ANALOGY = 0.5f;

  private final SpellingIndex index;
  private final Language language;
  private final WordTrie trie;
  private final BitSet checkable;

  /** Only non-words need this. */
  private final Supplier<SoundIndex> sounds;

  /** Nor this: the spellings that the vocabulary lacks of words that it has. */
  private final Supplier<WordSet> otherSpellings;

  /** Takes the folded words that may be offered, and their ids. */
  CandidateSearch(SpellingIndex index, List<String> words, IntList ids) {
    this.index = index;
    language = index.language();
    trie = index.words().trie();
    checkable = new BitSet();
    ids.forEach((int id) -> checkable.set(id));
    sounds = Suppliers.memoize(() -> new SoundIndex(language.sounds(), words, ids));
    otherSpellings =
        Suppliers.memoize(
            () ->
                new WordSet(
                    index
                        .variants()
                        .wordsWithVariants(words, this::knows)
                        .flatMap(word -> index.variants().otherSpellings(word).stream())
                        .filter(other -> !knows(other))
                        .toList()));
  }

  /** Builds now what the first non-word would have to wait for. */
  void prepare() {
    requireNonNull(sounds.get());
    requireNonNull(otherSpellings.get());
  }

  private boolean knows(String folded) {
    return trie.find(folded) != WordTrie.NONE;
  }

  /** Returns the likeliest candidates for a folded word, best first. */
  ImmutableList<Candidate> search(String typed) {
    TypedWord word = new TypedWord(typed, index);
    WordTrie.Matches near = trie.search(typed, 1, 0);
    int edits =
        word.known() || typed.length() < MIN_LENGTH_FOR_TWO_EDITS || hasCommonWord(near.oneEdit())
            ? 1
            : 2;
    near = edits == 1 ? near : trie.search(typed, edits, GUARDED_LETTERS);
    boolean close = word.known() || !near.oneEdit().isEmpty();
    IntList similar = similarWords(word, near, close);
    List<Candidate> found = new ArrayList<>();
    similar.forEach((int id) -> found.add(word.candidate(id)));
    if (!word.known()) {
      addOnlySpelling(typed, found);
      addPossessive(word, found);
      for (String other :
          close ? otherSpellingsOf(similar) : otherSpellings.get().near(typed, edits)) {
        int id = index.commonestSpelling(other);
        Candidate candidate = word.candidate(id, Candidate.NO_WORD, other);
        // What was typed shows which spelling its writer uses.
        if (candidate.prior() > word.candidate(id).prior()) {
          found.add(candidate);
        }
      }
    }
    int node = WordTrie.ROOT;
    for (int split = 1; split < typed.length(); split++) {
      node = node == WordTrie.NONE ? node : trie.child(node, typed.charAt(split - 1));
      if (trie.endsWord(node)) {
        addSplit(word, trie.id(node), split, found);
      }
      if (index.rules().elides()) {
        addElision(word, split, found);
      }
    }
    found.removeIf(candidate -> word.known() && candidate.prior() < MIN_PRIOR);
    found.sort(Candidate.BEST_FIRST);
    return ImmutableList.copyOf(
        found.subList(
            0,
            Math.min(
                found.size(), word.known() ? MAX_REAL_WORD_CANDIDATES : MAX_NON_WORD_CANDIDATES)));
  }

  /**
   * Returns the spellings of some words that the vocabulary lacks. Most typos are one edit from a
   * word, and this spares them an index that is slow to build.
   */
  private List<String> otherSpellingsOf(IntList similar) {
    List<String> others = new ArrayList<>();
    for (int i = 0; i < similar.size(); i++) {
      for (String other : index.known(similar.getInt(i)).otherSpellings()) {
        if (!knows(other) && !others.contains(other)) {
          others.add(other);
        }
      }
    }
    return others;
  }

  private boolean hasCommonWord(IntList ids) {
    for (int i = 0; i < ids.size(); i++) {
      if (index.unigram(ids.getInt(i)) >= COMMON_WORD && checkable.get(ids.getInt(i))) {
        return true;
      }
    }
    return false;
  }

  /** Makes "supervise" a likely fix for "supervize", which no slip of the fingers explains. */
  private void addOnlySpelling(String typed, List<Candidate> found) {
    int id = index.variants().onlySpelling(typed).map(trie::find).orElse(WordTrie.NONE);
    if (id != WordTrie.NONE) {
      found.removeIf(candidate -> candidate.first() == id);
      found.add(new Candidate(id, Candidate.NO_WORD, null, FALSE_ANALOGY, false));
    }
  }

  /**
   * Returns the ids of the words that are worth a prior. With {@code close}, the typed word is a
   * word or one edit from one, so the search need not go far.
   */
  private IntList similarWords(TypedWord word, WordTrie.Matches near, boolean close) {
    String typed = word.text();
    Int2DoubleOpenHashMap bonuses =
        new Int2DoubleOpenHashMap(
            near.oneEdit().size() + near.twoEdits().size() + MAX_REAL_WORD_CANDIDATES);
    near.twoEdits().forEach((int id) -> bonuses.put(id, TWO_SLIPS_BONUS));
    near.oneEdit().forEach((int id) -> bonuses.put(id, ONE_SLIP_BONUS));
    relatedWords(word).forEach((int id) -> bonuses.put(id, ONE_SLIP_BONUS));
    if (!word.known()) {
      IntList alike = new IntArrayList();
      sounds.get().add(word.sound().consonants(), alike);
      alike.forEach((int id) -> bonuses.addTo(id, SOUND_BONUS));
      if (!close) {
        alike.clear();
        sounds.get().addNear(word.sound().consonants(), alike);
        alike.forEach((int id) -> bonuses.addTo(id, 0));
      }
    }
    bonuses.remove(WordTrie.NONE);
    bonuses.remove(trie.find(typed));
    // One right spelling is no slip for another.
    index.variants().otherSpellings(typed).forEach(other -> bonuses.remove(trie.find(other)));
    return likeliest(bonuses, word.known() ? Integer.MAX_VALUE : MAX_SIMILAR);
  }

  /**
   * Returns the ids, and any {@link WordTrie#NONE}, of what one wrong choice turns into a word,
   * however many letters that changes.
   */
  private IntList relatedWords(TypedWord word) {
    String typed = word.text();
    IntList ids = new IntArrayList();
    language.homophones(typed).forEach(other -> ids.add(trie.find(other)));
    language.confusions(typed).forEach(other -> ids.add(trie.find(other)));
    for (String stem : word.stems()) {
      if (trie.walk(WordTrie.ROOT, stem) != WordTrie.NONE) {
        ids.add(trie.find(stem));
        language.endings().forEach(ending -> ids.add(trie.find(stem, ending)));
      }
    }
    if (trie.hasAccents()) {
      addAccented(typed, 0, WordTrie.ROOT, ids);
    }
    return ids;
  }

  /** Returns the words that may be offered and have the highest unigrams with their bonuses. */
  private IntList likeliest(Int2DoubleOpenHashMap bonuses, int most) {
    // Each has a cost in its high half, whose bits sort as it does, and an id in its low half.
    LongArrayList ranked = new LongArrayList(bonuses.size());
    bonuses
        .int2DoubleEntrySet()
        .fastForEach(
            entry -> {
              int id = entry.getIntKey();
              if (checkable.get(id)) {
                float cost =
                    (float)
                        Math.max(
                            0,
                            ONE_SLIP_BONUS
                                + SOUND_BONUS
                                - entry.getDoubleValue()
                                - index.unigram(id));
                ranked.add((long) Float.floatToIntBits(cost) << Integer.SIZE | id);
              }
            });
    Arrays.sort(ranked.elements(), 0, ranked.size());
    IntList ids = new IntArrayList();
    for (int i = 0; i < Math.min(most, ranked.size()); i++) {
      ids.add((int) ranked.getLong(i));
    }
    return ids;
  }

  /**
   * Adds the words below a node that go on as a text does from some place, with any more accents.
   */
  private void addAccented(String typed, int at, int node, IntCollection ids) {
    if (at == typed.length() && trie.endsWord(node)) {
      ids.add(trie.id(node));
    }
    int same = at < typed.length() ? trie.child(node, typed.charAt(at)) : WordTrie.NONE;
    if (same != WordTrie.NONE) {
      addAccented(typed, at + 1, same, ids);
    }
    for (int child = trie.firstAccentedChild(node);
        child < trie.firstChild(node + 1) && trie.label(child) <= Letters.LAST_ACCENTED;
        child++) {
      if (child != same && Letters.isCombiningAccent(trie.label(child))) {
        addAccented(typed, at, child, ids);
      } else if (at < typed.length() && Letters.lacksAccent(typed.charAt(at), trie.label(child))) {
        addAccented(typed, at + 1, child, ids);
      }
    }
  }

  /**
   * Adds a possessive that only the dictionary has, as of a name, for a non-word that lacks its
   * apostrophe.
   */
  private void addPossessive(TypedWord word, List<Candidate> found) {
    for (String ending : language.endings()) {
      if (word.text().endsWith(ending)) {
        String stem = word.text().substring(0, word.text().length() - ending.length());
        int id = trie.find(stem);
        String whole = stem + "'" + ending;
        if (id != WordTrie.NONE && !knows(whole) && index.inDictionary(whole)) {
          found.add(word.candidate(id, Candidate.NO_WORD, whole));
        }
      }
    }
  }

  /** Adds the two words that a space at some place would make, given the first. */
  private void addSplit(TypedWord word, int first, int split, List<Candidate> found) {
    int second = trie.find(word.text().substring(split));
    if (second != WordTrie.NONE && checkable.get(first) && checkable.get(second)) {
      found.add(word.candidate(first, second, null));
    }
  }

  /** Adds the elided word and the next that an apostrophe at some place would make. */
  private void addElision(TypedWord word, int split, List<Candidate> found) {
    String elided = word.text().substring(0, split) + "'";
    // A model may have an elided word only as the start of others, such as "l'eau".
    int node = trie.walk(WordTrie.ROOT, elided);
    if (node == WordTrie.NONE || !language.mayFollowElision(word.text().substring(split))) {
      return;
    }
    IntSet ids = new IntOpenHashSet();
    addAccented(word.text(), split, WordTrie.ROOT, ids);
    ids.forEach(
        id -> {
          String whole = elided + index.word(id);
          if (checkable.get(id) && !knows(index.rules().fold(whole))) {
            found.add(
                trie.endsWord(node)
                    ? word.candidate(trie.id(node), id, whole)
                    : word.candidate(id, Candidate.NO_WORD, whole));
          }
        });
  }
}
