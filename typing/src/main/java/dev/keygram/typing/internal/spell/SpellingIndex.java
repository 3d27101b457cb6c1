package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import com.google.common.base.Suppliers;
import com.google.common.collect.EnumMultiset;
import com.google.common.collect.Iterables;
import com.google.common.collect.Multiset;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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

  /** The log10 unigram probability of a middling word, which is also given to a user's own. */
  private static final float TYPICAL_UNIGRAM = -4.5f;

  /** A script is the model's own if this share of its words are in it. */
  private static final double OWN_SCRIPT_SHARE = 0.02;

  /** Lower log10 probabilities are raised to this, so that a -99 does not swamp every sum. */
  static final float FLOOR = -12;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record NonWordIndex(LetterModel letters, long[] idsByConsonants) {}

  private final Vocabulary vocabulary;
  private final Language language;
  private final ErrorModel errors;
  private final float[] unigrams;
  private final WordTrie trie;
  private final Set<Character.UnicodeScript> scripts =
      EnumSet.noneOf(Character.UnicodeScript.class);
  private final Supplier<NonWordIndex> nonWordIndex;
  private final LoadingCache<String, List<Candidate>> cache =
      Caffeine.newBuilder().maximumSize(CACHED_WORDS).executor(Runnable::run).build(this::search);

  public SpellingIndex(LanguageModel model, SortedVocabulary sorted, Language language) {
    this.language = language;
    vocabulary = model.vocabulary();
    errors = new ErrorModel(language);
    unigrams = new float[vocabulary.size()];
    State none = model.newState();
    State ignored = model.newState();
    for (int id = 0; id < unigrams.length; id++) {
      unigrams[id] = Math.max(FLOOR, model.score(none, id, ignored));
    }
    List<String> plain = new ArrayList<>();
    IntArrayList ids = new IntArrayList();
    for (int rank = 0; rank < sorted.size(); rank++) {
      String word = sorted.folded(rank);
      if (isCheckable(word)) {
        plain.add(word);
        ids.add(sorted.id(rank));
      }
    }
    String[] words = plain.toArray(String[]::new);
    trie = new WordTrie(words, ids.toIntArray());
    Multiset<Character.UnicodeScript> sampled = EnumMultiset.create(Character.UnicodeScript.class);
    for (int i = 0; i < words.length; i += 1 + words.length / 1000) {
      sampled.add(Character.UnicodeScript.of(words[i].codePointAt(0)));
    }
    sampled.elementSet().stream()
        .filter(script -> sampled.count(script) >= OWN_SCRIPT_SHARE * sampled.size())
        .forEach(scripts::add);
    nonWordIndex = Suppliers.memoize(() -> indexForNonWords(words, ids));
  }

  /** Builds what only non-words need. */
  private NonWordIndex indexForNonWords(String[] words, IntList ids) {
    long[] byConsonants = new long[words.length];
    Arrays.setAll(byConsonants, i -> consonantKey(words[i]) | ids.getInt(i));
    Arrays.sort(byConsonants);
    return new NonWordIndex(new LetterModel(words), byConsonants);
  }

  /** Builds now what the first non-word would have to wait for. */
  public void prepare() {
    requireNonNull(nonWordIndex.get());
  }

  private long consonantKey(String word) {
    return (long) language.sounds().consonants(language.sounds().of(word)) << 32;
  }

  static boolean isCheckable(String folded) {
    return folded.length() <= WordTrie.MAX_LENGTH && Characters.isPlainWord(folded);
  }

  Language language() {
    return language;
  }

  /**
   * Returns whether a word that the vocabulary lacks is in the model's script and not in its
   * dictionary.
   */
  boolean isNonWord(String folded) {
    return scripts.contains(Character.UnicodeScript.of(folded.codePointAt(0)))
        && !vocabulary.inDictionary(folded);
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
    return id == Vocabulary.UNKNOWN ? TYPICAL_UNIGRAM : unigrams[id];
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
      long[] sorted = nonWordIndex.get().idsByConsonants();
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
    ids.forEach(id -> found.add(word.candidate(id, Candidate.NO_WORD, null)));
    for (int split = 1; split < typed.length(); split++) {
      int first = find(typed.substring(0, split));
      int second = first == WordTrie.NONE ? first : find(typed.substring(split));
      if (second != WordTrie.NONE) {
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

  /** Returns a candidate's words as the model writes them. */
  String text(Candidate candidate, UnaryOperator<String> spelling) {
    return candidate.unlisted() != null
        ? candidate.unlisted()
        : spelling.apply(vocabulary.word(candidate.first()))
            + (candidate.second() == Candidate.NO_WORD
                ? ""
                : " " + spelling.apply(vocabulary.word(candidate.second())));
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

    private TypedWord(String text) {
      this.text = text;
      int space = text.indexOf(' ');
      known = find(space < 0 ? text : text.substring(0, space)) != WordTrie.NONE;
      inflections = space < 0 ? errors.inflections(text) : Set.of();
      frequency =
          (space < 0
                  ? log10Prob(text)
                  : log10Prob(text.substring(0, space)) + log10Prob(text.substring(space + 1)))
              - TYPICAL_UNIGRAM;
    }

    private double log10Prob(String word) {
      int id = find(word);
      return id == WordTrie.NONE ? nonWordIndex.get().letters().log10Prob(word) : unigram(id);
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
          ErrorModel.differByApostrophe(
              text, TokenNormalizer.fold(text(bare, UnaryOperator.identity()))));
    }

    /** Adds the features that make a candidate's prior. */
    void describe(Candidate candidate, FeatureSum features) {
      String meant = TokenNormalizer.fold(text(candidate, UnaryOperator.identity()));
      boolean two = candidate.second() != Candidate.NO_WORD;
      double meantFrequency =
          unigram(candidate.first()) + (two ? unigram(candidate.second()) : 0) - TYPICAL_UNIGRAM;
      features.add(Feature.BIAS, 1);
      features.add(Feature.MEANT_FREQUENCY, meantFrequency);
      features.add(Feature.TYPED_FREQUENCY, frequency);
      features.add(
          Feature.TYPED_LETTERS,
          known ? 0 : (frequency + TYPICAL_UNIGRAM) / (text.length() + 1) + 1);
      if (two || text.contains(" ")) {
        features.add(two ? Feature.MISSING_SPACE : Feature.EXTRA_SPACE, 1);
      } else {
        errors.describe(text, meant, inflections.contains(meant), features);
        features.add(
            Feature.APOSTROPHE_FREQUENCY,
            known && ErrorModel.differByApostrophe(text, meant) ? meantFrequency - frequency : 0);
      }
    }
  }
}
