package dev.keygram.typing.internal.suggest;

import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.HashMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.SetMultimap;
import com.google.common.primitives.Doubles;
import com.google.common.primitives.Floats;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.history.TypingHistory;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.predict.ScoredRanks;
import dev.keygram.typing.internal.predict.WordBounds;
import dev.keygram.typing.internal.text.Characters;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.Int2DoubleMap;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A user's own words at one time, as a small language model that competes with the main one. It is
 * immutable.
 *
 * <p>A word counts once it was committed twice, since a single time may be a typo that went
 * unnoticed. Its probability is a share of its frequency in the history. A word that the model
 * lacks or thinks rare gets at least that of a fairly common word, so that a few letters bring it
 * up. A pair that was committed twice is likely in proportion to how often its first word led to
 * it.
 */
final class PersonalIndex {
  static final PersonalIndex EMPTY =
      new PersonalIndex(
          List.of(),
          new TypingHistory.Contents(List.of(), List.of(), List.of()),
          LocaleRules.NONE,
          null);

  private static final int MIN_COUNT = 2;

  // The shares of probability that the history's words and its pairs get, beside the model's.
  private static final double WORD_SHARE = 0.1;
  private static final double PAIR_SHARE = 0.5;

  // Unseen uses that each frequency is reckoned with, so that a short history claims little.
  private static final int UNSEEN_WORDS = 500;
  private static final int UNSEEN_PAIRS = 4;

  // A rare word gets at least an equal part of this share, within the two limits.
  private static final double RARE_SHARE = 0.3;
  private static final double MIN_RARE_LOG10 = -3;
  private static final double MAX_RARE_LOG10 = -2.3;

  private final TypingHistory.Contents contents;
  private final LocaleRules rules;
  private final String[] folded;
  private final TypingHistory.Word[] words;
  private final WordTrie trie;
  private final float[] frequencies;
  private final float rareWord;
  private final ScoredRanks highest;
  private final Set<String> listed;
  private final ListMultimap<String, TypingHistory.Pair> pairsByFirst = ArrayListMultimap.create();
  private final SetMultimap<String, String> undone = HashMultimap.create();

  /**
   * Takes the user's words, and an earlier index of them in the same locale, whose trie is used
   * again if no word has come or gone.
   */
  PersonalIndex(
      List<String> listed,
      TypingHistory.Contents contents,
      LocaleRules rules,
      @Nullable PersonalIndex earlier) {
    this.rules = rules;
    this.contents = contents;
    this.listed =
        earlier != null
            ? earlier.listed
            : listed.stream().map(this::foldLastWord).collect(Collectors.toUnmodifiableSet());
    Map<String, TypingHistory.Word> byFolded = countedWords(listed, contents);
    if (earlier != null
        && earlier.folded.length == byFolded.size()
        && byFolded.keySet().containsAll(Arrays.asList(earlier.folded))) {
      folded = earlier.folded;
      trie = earlier.trie;
    } else {
      folded = byFolded.keySet().stream().sorted().toArray(String[]::new);
      trie = new WordTrie(folded);
    }
    words = Arrays.stream(folded).map(byFolded::get).toArray(TypingHistory.Word[]::new);
    long total =
        UNSEEN_WORDS + contents.words().stream().mapToLong(TypingHistory.Word::count).sum();
    frequencies = new float[words.length];
    rareWord =
        (float)
            Doubles.constrainToRange(
                Math.log10(RARE_SHARE / words.length), MIN_RARE_LOG10, MAX_RARE_LOG10);
    float[] bounds = new float[words.length];
    for (int rank = 0; rank < words.length; rank++) {
      frequencies[rank] = (float) Math.log10(WORD_SHARE * words[rank].count() / total);
      bounds[rank] = Math.max(rareWord, frequencies[rank]);
    }
    highest =
        new ScoredRanks(
            IntStream.range(0, words.length).toArray(), bounds, words.length, words.length);
    contents.pairs().forEach(pair -> pairsByFirst.put(foldLastWord(pair.first()), pair));
    contents
        .undos()
        .forEach(undo -> undone.put(foldLastWord(undo.typed()), foldLastWord(undo.correction())));
  }

  /**
   * A history has "l'eau" as one word, as a keyboard commits it, and the search takes it as two.
   */
  private String foldLastWord(String word) {
    return rules.fold(rules.afterElisions(word));
  }

  /** Returns the words that count as the user's, by their folded text. */
  private Map<String, TypingHistory.Word> countedWords(
      List<String> listed, TypingHistory.Contents contents) {
    Map<String, TypingHistory.Word> byFolded = new HashMap<>();
    for (TypingHistory.Word word : contents.words()) {
      if (word.count() >= MIN_COUNT) {
        String text = rules.afterElisions(word.text());
        byFolded.merge(
            rules.fold(text),
            new TypingHistory.Word(
                text, word.count(), word.insideSentence() || !text.equals(word.text())),
            (first, second) -> second.count() > first.count() ? second : first);
      }
    }
    for (String entry : listed) {
      String word = rules.afterElisions(entry);
      String folded = rules.fold(word);
      if (VocabularyIndex.isCheckable(folded) || Characters.isUnspacedWord(folded)) {
        byFolded.merge(
            folded,
            new TypingHistory.Word(word, MIN_COUNT, true),
            (seen, given) -> new TypingHistory.Word(word, seen.count(), true));
      }
    }
    return byFolded;
  }

  LocaleRules rules() {
    return rules;
  }

  TypingHistory.Contents contents() {
    return contents;
  }

  boolean isEmpty() {
    return words.length == 0;
  }

  /** Returns whether the user listed a folded word as one that is always right. */
  boolean isListed(String word) {
    return listed.contains(word);
  }

  /** Returns whether a folded word counts as the user's. */
  boolean contains(String word) {
    return trie.find(word) != WordTrie.NONE;
  }

  /** Returns whether any of the user's words starts with some typed text. */
  boolean hasWordStarting(String typed) {
    return trie.walk(WordTrie.ROOT, rules.fold(typed)) != WordTrie.NONE;
  }

  /** Returns whether the user has taken back any correction of some folded text. */
  boolean hasUndone(String typed) {
    return undone.containsKey(typed);
  }

  /** Returns whether they have taken back one correction of it. */
  boolean hasUndone(String typed, String correction) {
    return undone.containsEntry(typed, foldLastWord(correction));
  }

  /**
   * Returns the words after one.
   *
   * @param previous that word, folded, or empty at a sentence's start
   * @param model the model's words at the same place
   */
  WordSource after(String previous, ModelWords all, ModelWords.InContext model) {
    return new InContext(previous, all, model);
  }

  private final class InContext implements WordSource {
    private final VocabularyIndex vocabulary;
    private final BlockedIds blocked;
    private final ModelWords.InContext model;
    private final Int2DoubleMap pairs = new Int2DoubleOpenHashMap();
    private final WordBounds bounds = new WordBounds();

    InContext(String previous, ModelWords all, ModelWords.InContext model) {
      vocabulary = all.index();
      blocked = all.blocked();
      this.model = model;
      List<TypingHistory.Pair> following = pairsByFirst.get(previous);
      double total = UNSEEN_PAIRS + following.stream().mapToLong(TypingHistory.Pair::count).sum();
      for (TypingHistory.Pair pair : following) {
        int rank = pair.count() >= MIN_COUNT ? trie.find(rules.fold(pair.second())) : WordTrie.NONE;
        if (rank != WordTrie.NONE) {
          pairs.put(rank, (float) Math.log10(PAIR_SHARE * pair.count() / total));
        }
      }
      bounds.add(highest, 0);
      bounds.add(
          new ScoredRanks(
              pairs.keySet().toIntArray(),
              Floats.toArray(pairs.values()),
              pairs.size(),
              words.length),
          0);
    }

    private int modelId(int rank) {
      return Math.max(Vocabulary.UNKNOWN, vocabulary.trie().find(folded[rank]));
    }

    @Override
    public WordTrie trie() {
      return trie;
    }

    @Override
    public LocaleRules rules() {
      return rules;
    }

    @Override
    public WordBounds bounds() {
      return bounds;
    }

    @Override
    public int length(int rank) {
      return folded[rank].length();
    }

    @Override
    public boolean mayOffer(int rank) {
      return !blocked.contains(folded[rank]);
    }

    @Override
    public boolean isElided(int rank) {
      return false;
    }

    @Override
    public float log10Prob(int rank) {
      return Math.max(unigram(rank), (float) pairs.getOrDefault(rank, Double.NEGATIVE_INFINITY));
    }

    @Override
    public float unigram(int rank) {
      return vocabulary.unigram(modelId(rank)) <= VocabularyIndex.TYPICAL_UNIGRAM
          ? Math.max(rareWord, frequencies[rank])
          : frequencies[rank];
    }

    @Override
    public List<WrittenForms.Form> forms(int rank) {
      // A common word has the model's forms, since its last use may have been in a title or a name.
      int id = modelId(rank);
      return id == Vocabulary.UNKNOWN
              || (words[rank].insideSentence()
                  && vocabulary.unigram(id) <= VocabularyIndex.TYPICAL_UNIGRAM)
          ? List.of(new WrittenForms.Form(words[rank].text(), 1))
          : model.formsOfId(id);
    }

    @Override
    public WordSource after(int rank) {
      return model.afterId(modelId(rank), false);
    }
  }
}
