package dev.keygram.typing.internal.suggest;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.State;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.cache.PackedBytes;
import dev.keygram.typing.internal.mix.MixedModel;
import dev.keygram.typing.internal.predict.Predictor;
import dev.keygram.typing.internal.predict.ScoredContext;
import dev.keygram.typing.internal.predict.WordBounds;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A model's words, to be searched after any context. It is immutable. */
public record ModelWords(
    LanguageModel model,
    VocabularyIndex index,
    Predictor predictor,
    Casing casing,
    BlockedIds blocked) {
  /**
   * The log10 probability of a word that comes often enough to repay a recording, which takes as
   * long as several searches.
   */
  private static final float OFTEN_TYPED = -5.3f;

  /**
   * Starts a cache key with what differs between those that share a {@link SuggestionCache}:
   * whether the block is lifted, and a mix's weights.
   */
  PackedBytes cacheKey() {
    PackedBytes key = new PackedBytes().add(blocked.isLifted());
    if (model instanceof MixedModel mix) {
      mix.weights().forEach(weight -> key.add(weight.toString()));
    }
    return key;
  }

  /**
   * Returns whether the matches of some folded letters are worth recording: they start a common
   * word, and the bounds are true. With a hashed model's guesses, what a search finds depends on
   * the order in which it looks.
   */
  boolean isWorthRecording(String folded) {
    int node =
        predictor.hasTrueBounds() && !folded.isEmpty()
            ? index.trie().walk(WordTrie.ROOT, folded)
            : WordTrie.NONE;
    return node != WordTrie.NONE
        && predictor.highestUnigram(index.trie().firstRank(node), index.trie().endRank(node))
            >= OFTEN_TYPED;
  }

  /**
   * Returns the words after a context. They are not thread-safe.
   *
   * @param anyWord whether nothing is typed to narrow them down, so that a hashed model must settle
   *     for its commonest
   */
  InContext after(IntList context, boolean anyWord) {
    return new InContext(predictor.after(context), anyWord);
  }

  /** The model's words after one context. */
  final class InContext implements WordSource {
    private final ScoredContext context;
    private final boolean anyWord;
    private final SortedVocabulary sorted = index.sorted();

    private final State spare = model.newState();
    private @Nullable WordBounds bounds;

    private InContext(ScoredContext context, boolean anyWord) {
      this.context = context;
      this.anyWord = anyWord;
    }

    /** Returns the ids that decide these words' probabilities and forms. */
    IntList contextIds() {
      return context.ids();
    }

    @Override
    public WordTrie trie() {
      return index.trie();
    }

    @Override
    public LocaleRules rules() {
      return index.rules();
    }

    @Override
    public WordBounds bounds() {
      if (bounds == null) {
        bounds =
            anyWord
                ? predictor.bounds(context, sorted.startingWith(""))
                : predictor.bounds(context);
      }
      return bounds;
    }

    @Override
    public int length(int rank) {
      return index.length(rank);
    }

    @Override
    public boolean mayOffer(int rank) {
      return !blocked.contains(sorted.id(rank)) && !index.isMarkup(rank);
    }

    @Override
    public boolean isElided(int rank) {
      return index.isElided(rank);
    }

    @Override
    public float log10Prob(int rank) {
      return log10ProbOfId(sorted.id(rank));
    }

    float log10ProbOfId(int id) {
      return context.log10Prob(id, spare);
    }

    @Override
    public float unigram(int rank) {
      return index.unigram(sorted.id(rank));
    }

    @Override
    public List<WrittenForms.Form> forms(int rank) {
      return formsOfId(sorted.id(rank));
    }

    List<WrittenForms.Form> formsOfId(int id) {
      return casing.forms(Casing.previous(context.ids()), id);
    }

    @Override
    public WordSource after(int rank) {
      return afterId(sorted.id(rank), false);
    }

    /**
     * Returns the words after one more, with {@code anyWord} as {@link ModelWords#after} takes it.
     */
    InContext afterId(int id, boolean anyWord) {
      return ModelWords.this.after(context.idsWith(id), anyWord);
    }
  }
}
