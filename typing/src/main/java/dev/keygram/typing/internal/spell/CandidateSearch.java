package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.Iterables;
import dev.keygram.locales.spi.Letters;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Finds what a word may be a slip for, whatever its context: words a few edits away, the same
 * letters with accents, homophones, confusions, sound-alikes, other endings, and two words run
 * together. Any number of threads may share it.
 */
final class CandidateSearch {
  private static final int MAX_CANDIDATES = 16;

  private static final int MIN_LENGTH_FOR_TWO_EDITS = 4;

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
  List<Candidate> search(String typed) {
    TypedWord word = new TypedWord(typed, index);
    int edits = word.known() || typed.length() < MIN_LENGTH_FOR_TWO_EDITS ? 1 : 2;
    List<Candidate> found = new ArrayList<>();
    boolean close = word.known() || !trie.near(typed, 1).isEmpty();
    IntSet similar = similarWords(word, edits, close);
    similar.forEach(id -> found.add(word.candidate(id)));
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
    for (int split = 1; split < typed.length(); split++) {
      addSplit(word, split, found);
      if (index.rules().elides()) {
        addElision(word, split, found);
      }
    }
    found.sort(
        Comparator.comparingDouble(Candidate::prior).reversed().thenComparingInt(Candidate::first));
    return found.stream()
        .filter(candidate -> !word.known() || candidate.prior() >= MIN_PRIOR)
        .limit(word.known() ? MAX_CANDIDATES : 2 * MAX_CANDIDATES)
        .toList();
  }

  /**
   * Returns the spellings of some words that the vocabulary lacks. Most typos are one edit from a
   * word, and this spares them an index that is slow to build.
   */
  private List<String> otherSpellingsOf(IntSet similar) {
    return similar
        .intStream()
        .mapToObj(id -> index.rules().fold(index.word(id)))
        .flatMap(word -> index.variants().otherSpellings(word).stream())
        .filter(other -> !knows(other))
        .distinct()
        .toList();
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
   * With {@code close}, the typed word is a word or one edit from one, so the search need not go
   * far.
   */
  private IntSet similarWords(TypedWord word, int edits, boolean close) {
    String typed = word.text();
    IntSet ids = new IntOpenHashSet(trie.near(typed, edits));
    for (String related :
        Iterables.concat(
            language.homophones(typed), language.confusions(typed), word.inflections())) {
      ids.add(trie.find(related));
    }
    if (trie.hasAccents()) {
      addAccented(typed, 0, WordTrie.ROOT, ids);
    }
    if (!word.known()) {
      sounds.get().addSame(typed, ids);
    }
    if (!close) {
      sounds.get().addNear(typed, ids);
    }
    ids.remove(trie.find(typed));
    // One right spelling is no slip for another.
    index.variants().otherSpellings(typed).forEach(other -> ids.remove(trie.find(other)));
    ids.removeIf((int id) -> id == WordTrie.NONE || !checkable.get(id));
    return ids;
  }

  /**
   * Adds the words below a node that go on as a text does from some place, with any more accents.
   */
  private void addAccented(String typed, int at, int node, IntSet ids) {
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

  /** Adds the two words that a space at some place would make. */
  private void addSplit(TypedWord word, int split, List<Candidate> found) {
    int first = trie.find(word.text().substring(0, split));
    int second = first == WordTrie.NONE ? first : trie.find(word.text().substring(split));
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
