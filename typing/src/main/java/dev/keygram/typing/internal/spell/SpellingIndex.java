package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.common.base.Suppliers;
import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.channel.TypedLetters;
import dev.keygram.typing.internal.language.Feature;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a word may be a slip for, whatever its context. Any number of threads may share it.
 */
public final class SpellingIndex {
  private static final int CACHED_WORDS = 50_000;
  private static final int MAX_CANDIDATES = 16;
  private static final int MAX_SOUND_ALIKES = 24;
  private static final int MIN_LENGTH_FOR_TWO_EDITS = 4;

  /**
   * A candidate for a real word is dropped below these prior log10 odds, which context seldom makes
   * up for.
   */
  private static final double MIN_PRIOR = -5.5;

  /** What the error model charges for a typical slip, which the weights take as their zero. */
  private static final float TYPICAL_SLIP_COST = 3;

  /** A word that is spelled by sound is one wrong choice, however many slips it would take. */
  private static final float MAX_SLIP_COST = 5;

  /** A script is the model's own if this share of its words are in it. */
  private static final double OWN_SCRIPT_SHARE = 0.02;

  private final Vocabulary vocabulary;
  private final Language language;
  private final SlipFeatures errors;
  private final VocabularyIndex words;
  private final WordTrie trie;
  private final Set<Character.UnicodeScript> scripts =
      EnumSet.noneOf(Character.UnicodeScript.class);
  private final BitSet checkable = new BitSet();

  /**
   * Only non-words need this: for each word, the hash of its consonants and then its id, in
   * ascending order.
   */
  private final Supplier<long[]> idsByConsonants;

  private final LoadingCache<String, List<Candidate>> cache =
      Caffeine.newBuilder().maximumSize(CACHED_WORDS).executor(Runnable::run).build(this::search);

  public SpellingIndex(Vocabulary vocabulary, VocabularyIndex index, Language language) {
    this.language = language;
    this.vocabulary = vocabulary;
    words = index;
    trie = index.trie();
    errors = new SlipFeatures(language);
    SortedVocabulary sorted = index.sorted();
    List<String> plain = new ArrayList<>();
    IntArrayList ids = new IntArrayList();
    for (int rank = 0; rank < sorted.size(); rank++) {
      String word = sorted.folded(rank);
      if (VocabularyIndex.isCheckable(word)) {
        plain.add(word);
        ids.add(sorted.id(rank));
        checkable.set(sorted.id(rank));
      }
    }

    Multiset<Character.UnicodeScript> sampled = EnumMultiset.create(Character.UnicodeScript.class);
    for (int i = 0; i < plain.size(); i += 1 + plain.size() / 1000) {
      sampled.add(Character.UnicodeScript.of(plain.get(i).codePointAt(0)));
    }
    sampled.elementSet().stream()
        .filter(script -> sampled.count(script) >= OWN_SCRIPT_SHARE * sampled.size())
        .forEach(scripts::add);
    idsByConsonants =
        Suppliers.memoize(
            () ->
                IntStream.range(0, plain.size())
                    .mapToLong(i -> consonantKey(plain.get(i)) | ids.getInt(i))
                    .sorted()
                    .toArray());
  }

  /** Builds now what the first non-word would have to wait for. */
  public void prepare() {
    requireNonNull(idsByConsonants.get());
    requireNonNull(words.letters());
  }

  private long consonantKey(String word) {
    return (long) language.sounds().consonants(language.sounds().of(word)) << 32;
  }

  LocaleRules rules() {
    return words.rules();
  }

  Language language() {
    return language;
  }

  /**
   * Returns whether a word that the vocabulary lacks is in the model's script and not in its
   * dictionary.
   */
  boolean isNonWord(String folded, String normalized) {
    return scripts.contains(Character.UnicodeScript.of(folded.codePointAt(0)))
        && !language.isInformal(folded)
        && !vocabulary.inDictionary(normalized);
  }

  /** Returns a folded word's id, or {@link WordTrie#NONE}. */
  int find(String folded) {
    return trie.find(folded);
  }

  /** Returns the id of the word that two folded parts make, or {@link WordTrie#NONE}. */
  int find(String first, String rest) {
    return trie.find(first, rest);
  }

  float unigram(int id) {
    return words.unigram(id);
  }

  /** Returns the likeliest things that a folded word may be a slip for. */
  List<Candidate> candidates(String typed) {
    return cache.get(typed);
  }

  private List<Candidate> search(String typed) {
    TypedWord word = new TypedWord(typed);
    IntSet ids =
        new IntOpenHashSet(
            trie.near(typed, word.known || typed.length() < MIN_LENGTH_FOR_TWO_EDITS ? 1 : 2));
    for (String related : Iterables.concat(language.homophones(typed), word.inflections)) {
      ids.add(find(related));
    }
    List<Candidate> found = new ArrayList<>();
    if (!word.known) {
      long[] sorted = idsByConsonants.get();
      long key = consonantKey(typed);
      int first = ~Arrays.binarySearch(sorted, key);
      for (int i = first;
          i < Math.min(sorted.length, first + MAX_SOUND_ALIKES) && sorted[i] >> 32 == key >> 32;
          i++) {
        ids.add((int) sorted[i]);
      }
    }
    ids.remove(WordTrie.NONE);
    ids.remove(find(typed));
    ids.removeIf((int id) -> !checkable.get(id));
    ids.forEach(id -> found.add(word.candidate(id, Candidate.NO_WORD, null)));
    for (int split = 1; split < typed.length(); split++) {
      int first = find(typed.substring(0, split));
      int second = first == WordTrie.NONE ? first : find(typed.substring(split));
      if (second != WordTrie.NONE && checkable.get(first) && checkable.get(second)) {
        found.add(word.candidate(first, second, null));
      }
    }
    found.sort(
        Comparator.comparingDouble(Candidate::prior).reversed().thenComparingInt(Candidate::first));
    return found.stream()
        .filter(candidate -> !word.known || candidate.prior() >= MIN_PRIOR)
        .limit(word.known ? MAX_CANDIDATES : 2 * MAX_CANDIDATES)
        .toList();
  }

  /** Returns a candidate's folded words. */
  String folded(Candidate candidate) {
    return rules().fold(candidate.text(Vocabulary.UNKNOWN, (previous, id) -> vocabulary.word(id)));
  }

  /** Takes a folded word, or two with a space between them. */
  TypedWord typed(String text) {
    return new TypedWord(text);
  }

  /** What was typed, ready to be compared with what may have been meant. */
  final class TypedWord {
    private final String text;
    private final boolean known;
    private final Set<String> inflections;
    private final double frequency;
    private final TypedLetters letters;

    private TypedWord(String text) {
      this.text = text;
      letters = new TypedLetters(text, language.slips(), language.keys());
      int space = text.indexOf(' ');
      known = find(space < 0 ? text : text.substring(0, space)) != WordTrie.NONE;
      inflections = space < 0 ? errors.inflections(text) : Set.of();
      frequency =
          (space < 0
                  ? log10Prob(text)
                  : log10Prob(text.substring(0, space)) + log10Prob(text.substring(space + 1)))
              - VocabularyIndex.TYPICAL_UNIGRAM;
    }

    private double log10Prob(String word) {
      int id = find(word);
      return id == WordTrie.NONE ? words.letters().log10Prob(word) : unigram(id);
    }

    Candidate candidate(int first, int second, @Nullable String unlisted) {
      Candidate bare = new Candidate(first, second, unlisted, 0, false);
      FeatureSum features = new FeatureSum(language.weights(known), null);
      describe(bare, features);
      return new Candidate(
          first,
          second,
          unlisted,
          (float) features.log10Odds(),
          SlipFeatures.differByApostrophe(text, folded(bare)));
    }

    /** Adds the features that make a candidate's prior. */
    void describe(Candidate candidate, FeatureSum features) {
      String meant = folded(candidate);
      boolean two = candidate.second() != Candidate.NO_WORD;
      double meantFrequency =
          unigram(candidate.first())
              + (two ? unigram(candidate.second()) : 0)
              - VocabularyIndex.TYPICAL_UNIGRAM;
      features.add(Feature.BIAS, 1);
      features.add(Feature.MEANT_FREQUENCY, meantFrequency);
      features.add(Feature.TYPED_FREQUENCY, frequency);
      features.add(
          Feature.TYPED_LETTERS,
          known ? 0 : (frequency + VocabularyIndex.TYPICAL_UNIGRAM) / (text.length() + 1) + 1);
      if (two || text.contains(" ")) {
        features.add(two ? Feature.MISSING_SPACE : Feature.EXTRA_SPACE, 1);
      } else {
        features.add(
            Feature.SLIP_COST, Math.min(MAX_SLIP_COST, letters.costOf(meant)) - TYPICAL_SLIP_COST);
        errors.describe(text, meant, inflections.contains(meant), features);
        features.add(
            Feature.APOSTROPHE_FREQUENCY,
            known && SlipFeatures.differByApostrophe(text, meant) ? meantFrequency - frequency : 0);
      }
    }
  }
}
