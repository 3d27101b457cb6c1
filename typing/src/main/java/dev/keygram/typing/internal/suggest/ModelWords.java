package dev.keygram.typing.internal.suggest;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.model.WrittenForms;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.predict.Predictor;
import dev.keygram.typing.internal.predict.WordBounds;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.ContextScorer;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.VocabularyIndex;
import dev.keygram.typing.internal.text.WordTrie;
import it.unimi.dsi.fastutil.ints.IntArrayList;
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
   * Returns the words after a context. They are not thread-safe.
   *
   * @param anyWord whether nothing is typed to narrow them down, so that a hashed model must settle
   *     for its commonest
   */
  InContext after(IntList context, boolean anyWord) {
    return new InContext(context, anyWord);
  }

  /** The model's words after one context. */
  final class InContext implements WordSource {
    private final IntList context;
    private final boolean anyWord;
    private final SortedVocabulary sorted = index.sorted();
    private final ContextScorer scorer = new ContextScorer(model);
    private @Nullable WordBounds bounds;

    private InContext(IntList context, boolean anyWord) {
      this.context = context;
      this.anyWord = anyWord;
      scorer.start(context);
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
      scorer.rewind();
      return scorer.add(id);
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
      return casing.forms(Casing.previous(context), id);
    }

    @Override
    public WordSource after(int rank) {
      return afterId(sorted.id(rank), false);
    }

    /**
     * Returns the words after one more, with {@code anyWord} as {@link ModelWords#after} takes it.
     */
    InContext afterId(int id, boolean anyWord) {
      IntList longer = new IntArrayList(context);
      longer.add(id);
      return new InContext(
          longer.subList(
              Math.max(0, longer.size() - Math.max(1, model.info().order() - 1)), longer.size()),
          anyWord);
    }
  }
}
