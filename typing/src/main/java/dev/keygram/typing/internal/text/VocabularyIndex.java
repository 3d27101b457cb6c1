package dev.keygram.typing.internal.text;

import com.google.common.base.Suppliers;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** One model's words by their spelling, with their unigram probabilities. It is immutable. */
public final class VocabularyIndex {
  /** Lower log10 probabilities are raised to this, so that a -99 does not swamp every sum. */
  public static final float FLOOR = -12;

  /** The log10 unigram probability of a middling word. */
  public static final float TYPICAL_UNIGRAM = -4.5f;

  private final LocaleRules rules;
  private final SortedVocabulary sorted;
  private final WordTrie trie;
  private final float[] unigrams;

  // By rank. A search asks these of many words, whose text it would be slow to fetch.
  private final byte[] lengths;
  private final BitSet markup = new BitSet();

  private final BitSet elided = new BitSet();
  private final Supplier<LetterModel> letters;

  public VocabularyIndex(LanguageModel model, SortedVocabulary sorted) {
    this.sorted = sorted;
    rules = LocaleRules.of(model.vocabulary().locale());
    String[] words = new String[sorted.size()];
    Arrays.setAll(words, sorted::folded);
    trie = new WordTrie(words, IntStream.range(0, words.length).map(sorted::id).toArray());
    lengths = new byte[words.length];
    for (int rank = 0; rank < words.length; rank++) {
      lengths[rank] = (byte) Math.min(Byte.MAX_VALUE, words[rank].length());
      elided.set(rank, rules.isElided(words[rank]));
      markup.set(rank, words[rank].startsWith("<") || words[rank].startsWith("["));
    }
    unigrams = new float[model.vocabulary().size()];
    State none = model.newState();
    State ignored = model.newState();
    for (int id = 0; id < unigrams.length; id++) {
      unigrams[id] = Math.max(FLOOR, model.score(none, id, ignored));
    }
    letters =
        Suppliers.memoize(
            () ->
                new LetterModel(
                    Arrays.stream(words).filter(VocabularyIndex::isCheckable).toList()));
  }

  /**
   * Returns whether a folded token is a word that could be a slip for another, unlike a number or
   * an address.
   */
  public static boolean isCheckable(String folded) {
    return folded.length() <= WordTrie.MAX_LENGTH && Characters.isPlainWord(folded);
  }

  /** Returns the rules by which its words are folded. */
  public LocaleRules rules() {
    return rules;
  }

  public SortedVocabulary sorted() {
    return sorted;
  }

  /** Returns a trie of the folded words, whose ranks are those of {@link #sorted}. */
  public WordTrie trie() {
    return trie;
  }

  /**
   * Returns a word's log10 probability with no context. A word that the model lacks counts as a
   * middling one.
   */
  public float unigram(int id) {
    return id == Vocabulary.UNKNOWN ? TYPICAL_UNIGRAM : unigrams[id];
  }

  /** Returns whether any word starts with some typed text. */
  public boolean hasWordStarting(String typed) {
    return trie.walk(WordTrie.ROOT, rules.fold(typed)) != WordTrie.NONE;
  }

  /** Returns the length of the folded word at a rank, up to 127. */
  public int length(int rank) {
    return lengths[rank];
  }

  /** Returns whether the word at a rank is markup, such as {@code [noise]}. */
  public boolean isMarkup(int rank) {
    return markup.get(rank);
  }

  /** Returns whether the word at a rank runs on into the next, as "l'" does. */
  public boolean isElided(int rank) {
    return elided.get(rank);
  }

  /** Returns how the words are spelled, which is worked out when it is first needed. */
  public LetterModel letters() {
    return letters.get();
  }
}
