package dev.keygram.typing.internal.spell;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Suppliers;
import com.google.common.collect.EnumMultiset;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Multiset;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.network.ContextNetwork;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.cache.PackedBytes;
import dev.keygram.typing.internal.cache.ResultCache;
import dev.keygram.typing.internal.cache.Section;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.language.SpellingVariants;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What the speller knows of one model's words in one language, whatever their context. Any number
 * of threads may share it.
 */
public final class SpellingIndex {

  /**
   * The words that keep their {@link KnownWord}, which are the likeliest. Each takes under a
   * kilobyte.
   */
  private static final int KEPT_WORDS = 50_000;

  /** About how many words it looks at to tell what the vocabulary is like. */
  private static final int SAMPLE_SIZE = 1000;

  /** A script is the model's own if this share of its words are in it. */
  private static final double OWN_SCRIPT_SHARE = 0.02;

  private final Vocabulary vocabulary;
  private final Language language;
  private final VocabularyIndex words;
  private final Set<Character.UnicodeScript> scripts =
      EnumSet.noneOf(Character.UnicodeScript.class);
  private final @Nullable KnownWord[] known;
  private final ArticleRule articles;
  private final CandidateSearch search;
  private final Section<UnknownWord> unknownWords;
  private final Section<ImmutableList<Candidate>> rareWords;
  private final Supplier<Gibberish> gibberish;
  private final @Nullable Supplier<RunSearch> runs;

  public SpellingIndex(
      LanguageModel model, VocabularyIndex words, Language language, ResultCache cache) {
    this.language = language;
    vocabulary = model.vocabulary();
    known = new KnownWord[Math.min(KEPT_WORDS, vocabulary.size())];
    articles = new ArticleRule(model, words, language.articles());
    this.words = words;
    SortedVocabulary sorted = words.sorted();
    List<String> plain = new ArrayList<>();
    IntArrayList ids = new IntArrayList();
    int unspaced = 0;
    for (int rank = 0; rank < sorted.size(); rank++) {
      String word = sorted.folded(rank);
      if (VocabularyIndex.isCheckable(word)) {
        plain.add(word);
        ids.add(sorted.id(rank));
      } else if (Characters.isUnspacedWord(word)) {
        unspaced++;
      }
    }

    List<String> sample = new ArrayList<>();
    Multiset<Character.UnicodeScript> sampled = EnumMultiset.create(Character.UnicodeScript.class);
    for (int i = 0; i < plain.size(); i += 1 + plain.size() / SAMPLE_SIZE) {
      sample.add(plain.get(i));
      sampled.add(Character.UnicodeScript.of(plain.get(i).codePointAt(0)));
    }
    sampled.elementSet().stream()
        .filter(script -> sampled.count(script) >= OWN_SCRIPT_SHARE * sampled.size())
        .forEach(scripts::add);
    search = new CandidateSearch(this, plain, ids);
    rareWords = cache.newSection(ResultCache.Kind.CANDIDATES, Candidate::heapBytes);
    unknownWords = cache.newSection(ResultCache.Kind.CANDIDATES, UnknownWord::heapBytes);
    gibberish =
        Suppliers.memoize(() -> new Gibberish(language, words.letters(), sample, plain.size()));
    runs =
        unspaced > OWN_SCRIPT_SHARE * sorted.size()
            ? Suppliers.memoize(() -> new RunSearch(words.trie(), sorted))
            : null;
  }

  /** Builds now what the first non-word would have to wait for. */
  public void prepare() {
    search.prepare();
    ContextNetwork network = ContextNetwork.of(vocabulary);
    if (network != null) {
      network.prepare();
    }
    requireNonNull(gibberish.get());
    if (runs != null) {
      requireNonNull(runs.get());
    }
  }

  LocaleRules rules() {
    return words.rules();
  }

  Language language() {
    return language;
  }

  VocabularyIndex words() {
    return words;
  }

  SpellingVariants variants() {
    return SpellingVariants.of(rules());
  }

  private Gibberish gibberish() {
    return gibberish.get();
  }

  /** Returns whether the model is one of a script without spaces. */
  boolean hasUnspacedWords() {
    return runs != null;
  }

  /** Returns the search for a model that {@link #hasUnspacedWords}. */
  RunSearch runs() {
    return requireNonNull(runs).get();
  }

  /** Returns whether a folded word is in a script that the model is for. */
  boolean isInOwnScript(String folded) {
    return scripts.contains(Character.UnicodeScript.of(folded.codePointAt(0)));
  }

  private boolean isKnown(String folded) {
    return find(folded) != WordTrie.NONE || inDictionary(folded) || language.isInformal(folded);
  }

  boolean inDictionary(String word) {
    return vocabulary.inDictionary(word);
  }

  /**
   * Returns the id of the likeliest of a folded word and its other spellings, or {@link
   * WordTrie#NONE} if the vocabulary has none of them.
   */
  int commonestSpelling(String folded) {
    int best = find(folded);
    for (String other :
        best == WordTrie.NONE ? variants().otherSpellings(folded) : known(best).otherSpellings()) {
      int id = find(other);
      if (id != WordTrie.NONE && (best == WordTrie.NONE || unigram(id) > unigram(best))) {
        best = id;
      }
    }
    return best;
  }

  ArticleRule articles() {
    return articles;
  }

  /** Returns a folded word's id, or {@link WordTrie#NONE}. */
  int find(String folded) {
    return words.trie().find(folded);
  }

  float unigram(int id) {
    return words.unigram(id);
  }

  /** Returns the word with an id. */
  KnownWord known(int id) {
    if (id >= known.length) {
      return new KnownWord(this, id);
    }
    KnownWord word = known[id];
    if (word == null) {
      word = new KnownWord(this, id);
      known[id] = word;
    }
    return word;
  }

  /**
   * Returns what is known of folded letters that the vocabulary lacks, from the cache if it has
   * them.
   */
  UnknownWord unknown(String folded) {
    return folded.length() > WordTrie.MAX_LENGTH
        ? analyze(folded)
        : unknownWords.get(new PackedBytes().add(folded), () -> analyze(folded));
  }

  private UnknownWord analyze(String folded) {
    boolean excused =
        language.isInformal(folded)
            || variants().isVariantOf(folded, this::isKnown)
            || gibberish().isStretched(folded, this::isKnown);
    return new UnknownWord(folded, excused, gibberish().log10Odds(folded), search(folded));
  }

  /**
   * Returns the candidates of a known word. One that does not keep its own has them in the cache.
   */
  ImmutableList<Candidate> candidates(int id, String folded) {
    return id < known.length
        ? search(folded)
        : rareWords.get(new PackedBytes().add(id), () -> search(folded));
  }

  /** Finds the likeliest things that a folded word may be a slip for. */
  private ImmutableList<Candidate> search(String typed) {
    return typed.length() > WordTrie.MAX_LENGTH ? ImmutableList.of() : search.search(typed);
  }

  /** Returns whether the vocabulary has exactly this word. */
  boolean hasWord(String word) {
    return vocabulary.id(word) != Vocabulary.UNKNOWN;
  }

  /** Returns a word as the vocabulary has it. */
  String word(int id) {
    return vocabulary.word(id);
  }

  /** Returns a candidate's folded words. */
  String folded(Candidate candidate) {
    return candidate.isOneKnownWord()
        ? known(candidate.first()).folded()
        : rules().fold(candidate.text(Vocabulary.UNKNOWN, (previous, id) -> word(id)));
  }

  /** Takes a folded word, or two with a space between them. */
  TypedWord typed(String text) {
    return new TypedWord(text, this);
  }
}
