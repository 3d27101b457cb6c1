package dev.keygram.typing.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.typing.internal.decode.Lexicon;
import dev.keygram.typing.internal.decode.LexiconFile;
import dev.keygram.typing.internal.mix.MixedModel;
import dev.keygram.typing.internal.predict.NextWords;
import dev.keygram.typing.internal.predict.Predictor;
import dev.keygram.typing.internal.spell.Language;
import dev.keygram.typing.internal.spell.SpellingIndex;
import dev.keygram.typing.internal.text.Segmenter;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.Tokenizer;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A model with the indexes that work on it, each built when it is first needed. Any number of
 * threads may share it.
 */
public final class IndexedModel {
  /** What does not depend on a mixture's weights, and so serves all of them. */
  private static final class Indexes {
    final Supplier<Language> language;
    final @Nullable Lexicon lexicon;
    final List<LexiconFile.Entry> entries;
    final Lazy<SortedVocabulary> sorted;
    final Lazy<SpellingIndex> spelling;
    final List<Lazy<NextWords>> nextWords;

    /** For a mixture, {@code parts} has the next-word index of each part. Otherwise it is empty. */
    Indexes(
        LanguageModel model,
        Supplier<Language> language,
        List<LexiconFile.Entry> entries,
        List<Lazy<NextWords>> parts) {
      this.language = language;
      this.entries = entries;
      lexicon = entries.isEmpty() ? null : new Lexicon(entries, model);
      sorted = new Lazy<>(() -> new SortedVocabulary(model.vocabulary()));
      spelling = new Lazy<>(() -> new SpellingIndex(model, sorted.get(), language.get()));
      nextWords =
          parts.isEmpty() ? List.of(new Lazy<>(() -> new NextWords(model, sorted.get()))) : parts;
    }
  }

  private final LanguageModel model;
  private final TokenNormalizer normalizer;
  private final Indexes indexes;

  private IndexedModel(LanguageModel model, Indexes indexes) {
    this.model = model;
    this.indexes = indexes;
    normalizer = new TokenNormalizer(model.vocabulary(), model.info().letterCase());
  }

  public static IndexedModel of(LanguageModel model) {
    return new IndexedModel(model, new Indexes(model, Language::english, List.of(), List.of()));
  }

  /** Mixes plain models evenly, with the first's language and every lexicon. */
  public static IndexedModel mix(List<IndexedModel> parts) {
    checkArgument(
        parts.size() > 1 && parts.stream().noneMatch(part -> part.model instanceof MixedModel),
        "a mix takes two or more models, none of them a mix itself");
    MixedModel mixed = MixedModel.of(parts.stream().map(IndexedModel::model).toList());
    return new IndexedModel(
        mixed,
        new Indexes(
            mixed,
            parts.get(0).indexes.language,
            parts.stream().flatMap(part -> part.indexes.entries.stream()).distinct().toList(),
            parts.stream().map(part -> part.indexes.nextWords.get(0)).toList()));
  }

  public IndexedModel withWeights(List<Double> weights) {
    checkState(model instanceof MixedModel, "only a mix has weights");
    return new IndexedModel(((MixedModel) model).withWeights(weights), indexes);
  }

  /** Returns the same model with another language or lexicon, whichever is not null. */
  public IndexedModel with(@Nullable Language language, @Nullable List<LexiconFile.Entry> entries) {
    return new IndexedModel(
        model,
        new Indexes(
            model,
            language == null ? indexes.language : () -> language,
            requireNonNullElse(entries, indexes.entries),
            model instanceof MixedModel ? indexes.nextWords : List.of()));
  }

  public LanguageModel model() {
    return model;
  }

  public TokenNormalizer normalizer() {
    return normalizer;
  }

  /** Returns a tokenizer that keeps together what the model has as one word. */
  public Tokenizer newTokenizer() {
    return new Tokenizer(normalizer::knows, new Segmenter(model)::split);
  }

  public Language language() {
    return indexes.language.get();
  }

  public SpellingIndex spelling() {
    return indexes.spelling.get();
  }

  public Predictor predictor() {
    return new Predictor(
        model,
        indexes.nextWords.stream().map(Lazy::get).toList(),
        model instanceof MixedModel mixed ? mixed.weights() : List.of(1.0));
  }

  public boolean hasLexicon() {
    return indexes.lexicon != null;
  }

  /** Builds every index now. */
  public void prepare() {
    spelling().prepare();
    indexes.nextWords.forEach(Lazy::get);
  }

  public Lexicon lexicon() {
    checkState(indexes.lexicon != null, "the model has no lexicon, so it can't convert a reading");
    return requireNonNull(indexes.lexicon);
  }
}
