package dev.keygram.typing.internal;

import static com.google.common.base.Preconditions.checkArgument;
import static com.google.common.base.Preconditions.checkState;

import com.google.common.base.Suppliers;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.Vocabulary;
import dev.keygram.locales.spi.LocaleRules;
import dev.keygram.typing.internal.blocked.BlockedIds;
import dev.keygram.typing.internal.blocked.BlockedWords;
import dev.keygram.typing.internal.cache.ResultCache;
import dev.keygram.typing.internal.decode.Lexicon;
import dev.keygram.typing.internal.language.Language;
import dev.keygram.typing.internal.lexicon.LexiconFile;
import dev.keygram.typing.internal.mix.MixedModel;
import dev.keygram.typing.internal.predict.Predictor;
import dev.keygram.typing.internal.predict.RecentContexts;
import dev.keygram.typing.internal.predict.SuccessorIndex;
import dev.keygram.typing.internal.spell.Speller;
import dev.keygram.typing.internal.spell.SpellingIndex;
import dev.keygram.typing.internal.spell.UserWords;
import dev.keygram.typing.internal.suggest.ModelWords;
import dev.keygram.typing.internal.suggest.Suggester;
import dev.keygram.typing.internal.suggest.SuggestionCache;
import dev.keygram.typing.internal.text.Casing;
import dev.keygram.typing.internal.text.ContextFinder;
import dev.keygram.typing.internal.text.RecentScores;
import dev.keygram.typing.internal.text.Segmenter;
import dev.keygram.typing.internal.text.SortedVocabulary;
import dev.keygram.typing.internal.text.TokenNormalizer;
import dev.keygram.typing.internal.text.Tokenizer;
import dev.keygram.typing.internal.text.VocabularyIndex;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * A model with its language, lexicon and blocked words, and the indexes that work on them, each
 * built when it is first needed. A changed copy shares the indexes that the change leaves valid.
 * Any number of threads may share it.
 */
public final class IndexedModel {
  private static final long DEFAULT_CACHE_BYTES = 32_000_000;

  /** What depends on the model alone, and not on a mixture's weights. */
  private record ModelIndexes(
      Segmenter segmenter,
      Lazy<SortedVocabulary> sorted,
      Lazy<VocabularyIndex> words,
      Lazy<List<SuccessorIndex>> successors,
      Lazy<RecentContexts> recent) {
    static ModelIndexes of(LanguageModel model, List<LanguageModel> parts) {
      Lazy<SortedVocabulary> sorted = new Lazy<>(() -> new SortedVocabulary(model.vocabulary()));
      return new ModelIndexes(
          new Segmenter(model),
          sorted,
          new Lazy<>(() -> new VocabularyIndex(model, sorted.get())),
          new Lazy<>(
              () ->
                  parts.stream()
                      .map(part -> successors(part, model.vocabulary(), sorted.get()))
                      .toList()),
          new Lazy<>(RecentContexts::new));
    }

    private static SuccessorIndex successors(
        LanguageModel part, Vocabulary whole, SortedVocabulary sorted) {
      Vocabulary own = part.vocabulary();
      if (own.equals(whole)) {
        return new SuccessorIndex(part, sorted::rank, sorted.size());
      }
      int[] ranks =
          IntStream.range(0, own.size()).map(id -> sorted.rank(whole.id(own.word(id)))).toArray();
      return new SuccessorIndex(part, id -> ranks[id], sorted.size());
    }
  }

  /** What depends on the language too, with the cache that it uses. */
  private record LanguageIndexes(
      Supplier<Language> language, ResultCache cache, Lazy<SpellingIndex> spelling, Casing casing) {
    static LanguageIndexes of(
        Supplier<Language> language, ResultCache cache, LanguageModel model, ModelIndexes indexes) {
      return new LanguageIndexes(
          language,
          cache,
          new Lazy<>(() -> new SpellingIndex(model, indexes.words().get(), language.get(), cache)),
          new Casing(model, lower -> language.get().capitalized(lower)));
    }
  }

  /** What may be offered under one list of blocked words. */
  private record Offered(
      Supplier<BlockedWords> blocked, Lazy<BlockedIds> blockedIds, Lazy<Lexicon> lexicon) {}

  /** What may be offered by default, and what when a request lifts the block. */
  private record Offers(List<LexiconFile.Entry> entries, Offered usual, Offered all) {
    static Offers of(
        Supplier<BlockedWords> blocked, List<LexiconFile.Entry> entries, LanguageModel model) {
      Lazy<Lexicon> whole = new Lazy<>(() -> new Lexicon(entries, model));
      Lazy<Lexicon> allowed =
          new Lazy<>(
              () -> {
                List<LexiconFile.Entry> kept =
                    entries.stream()
                        .filter(entry -> !blocked.get().contains(rulesOf(model).fold(entry.word())))
                        .toList();
                return kept.size() == entries.size() ? whole.get() : new Lexicon(kept, model);
              });
      return new Offers(
          entries,
          new Offered(
              blocked,
              new Lazy<>(() -> new BlockedIds(blocked.get(), model.vocabulary())),
              allowed),
          new Offered(
              () -> BlockedWords.NONE,
              new Lazy<>(() -> new BlockedIds(BlockedWords.NONE, model.vocabulary())),
              whole));
    }
  }

  private final LanguageModel model;
  private final TokenNormalizer normalizer;

  private final Tokenizer tokenizer;
  private final ModelIndexes indexes;
  private final LanguageIndexes spelled;
  private final Offers offers;
  private final SuggestionCache answers;
  private final Lazy<Suggester> suggester = new Lazy<>(this::newSuggester);

  private IndexedModel(
      LanguageModel model,
      TokenNormalizer normalizer,
      ModelIndexes indexes,
      LanguageIndexes spelled,
      Offers offers) {
    this(model, normalizer, indexes, spelled, offers, new SuggestionCache(spelled.cache()));
  }

  /** Takes the answers of a model that differs only in what their keys hold. */
  private IndexedModel(
      LanguageModel model,
      TokenNormalizer normalizer,
      ModelIndexes indexes,
      LanguageIndexes spelled,
      Offers offers,
      SuggestionCache answers) {
    this.answers = answers;
    this.model = model;
    this.normalizer = normalizer;
    this.indexes = indexes;
    this.spelled = spelled;
    this.offers = offers;

    tokenizer = new Tokenizer(normalizer, indexes.segmenter()::split);
  }

  private static LocaleRules rulesOf(LanguageModel model) {
    return LocaleRules.of(model.vocabulary().locale());
  }

  private static IndexedModel of(
      LanguageModel model,
      List<LanguageModel> parts,
      Supplier<Language> language,
      ResultCache cache,
      Supplier<BlockedWords> blocked,
      List<LexiconFile.Entry> entries) {
    ModelIndexes indexes = ModelIndexes.of(model, parts);
    return new IndexedModel(
        model,
        new TokenNormalizer(model.vocabulary(), model.info().letterCase(), rulesOf(model)),
        indexes,
        LanguageIndexes.of(language, cache, model, indexes),
        Offers.of(blocked, entries, model));
  }

  public static IndexedModel of(LanguageModel model) {
    LocaleRules rules = rulesOf(model);
    return of(
        model,
        List.of(model),
        Suppliers.memoize(() -> Language.builtIn(rules)),
        new ResultCache(DEFAULT_CACHE_BYTES, Long.MAX_VALUE),
        () -> BlockedWords.builtIn(rules),
        List.of());
  }

  /**
   * Mixes plain models evenly, with the first's locale, language and blocked words, and every
   * lexicon.
   */
  public static IndexedModel mix(List<IndexedModel> parts) {
    checkArgument(
        parts.size() > 1 && parts.stream().noneMatch(part -> part.model instanceof MixedModel),
        "a mix takes two or more models, none of them a mix itself");
    List<LanguageModel> models = parts.stream().map(IndexedModel::model).toList();
    IndexedModel first = parts.get(0);
    return of(
        MixedModel.of(models),
        models,
        first.spelled.language(),
        first.spelled.cache(),
        first.offers.usual().blocked(),
        parts.stream().flatMap(part -> part.offers.entries().stream()).distinct().toList());
  }

  public IndexedModel withWeights(List<Double> weights) {
    checkState(model instanceof MixedModel, "only a mix has weights");
    return new IndexedModel(
        ((MixedModel) model).withWeights(weights), normalizer, indexes, spelled, offers, answers);
  }

  public IndexedModel withLanguage(Language language) {
    return new IndexedModel(
        model,
        normalizer,
        indexes,
        LanguageIndexes.of(() -> language, spelled.cache(), model, indexes),
        offers);
  }

  public IndexedModel withCache(ResultCache cache) {
    return new IndexedModel(
        model,
        normalizer,
        indexes,
        LanguageIndexes.of(spelled.language(), cache, model, indexes),
        offers);
  }

  public IndexedModel withLexicon(List<LexiconFile.Entry> entries) {
    return with(Offers.of(offers.usual().blocked(), entries, model));
  }

  public IndexedModel withBlockedWords(BlockedWords blocked) {
    return with(Offers.of(() -> blocked, offers.entries(), model));
  }

  /** Returns the same model with no word blocked, at once. */
  public IndexedModel unblocked() {
    return new IndexedModel(
        model,
        normalizer,
        indexes,
        spelled,
        new Offers(offers.entries(), offers.all(), offers.all()),
        answers);
  }

  private IndexedModel with(Offers other) {
    return new IndexedModel(model, normalizer, indexes, spelled, other);
  }

  public LanguageModel model() {
    return model;
  }

  public LocaleRules rules() {
    return normalizer.rules();
  }

  public Segmenter segmenter() {
    return indexes.segmenter();
  }

  public TokenNormalizer normalizer() {
    return normalizer;
  }

  /** Returns a tokenizer that keeps together what the model has as one word. */
  public Tokenizer tokenizer() {
    return tokenizer;
  }

  public Language language() {
    return spelled.language().get();
  }

  public Casing casing() {
    return spelled.casing();
  }

  public BlockedIds blocked() {
    return offers.usual().blockedIds().get();
  }

  /** Returns a speller for the words of one field. */
  public Speller newSpeller(ContextFinder contexts, RecentScores recent, UserWords user) {
    return new Speller(
        model, spelled.spelling().get(), normalizer, casing(), blocked(), contexts, recent, user);
  }

  public Predictor predictor() {
    return new Predictor(
        model, indexes.sorted().get(), indexes.successors().get(), indexes.recent().get());
  }

  public Suggester suggester() {
    return suggester.get();
  }

  private Suggester newSuggester() {
    return new Suggester(
        new ModelWords(model, indexes.words().get(), predictor(), casing(), blocked()),
        tokenizer,
        segmenter(),
        normalizer,
        language(),
        answers);
  }

  public boolean hasLexicon() {
    return !offers.entries().isEmpty();
  }

  /** Builds every index now, apart from those that only a request that lifts the block needs. */
  public void prepare() {
    normalizer.prepare();
    indexes.segmenter().prepare();
    spelled.spelling().get().prepare();
    indexes.successors().get().forEach(SuccessorIndex::prepare);
    offers.usual().blockedIds().get();
    if (hasLexicon()) {
      offers.usual().lexicon().get();
    }
  }

  public Lexicon lexicon() {
    checkState(hasLexicon(), "the model has no lexicon, so it can't convert a reading");
    return offers.usual().lexicon().get();
  }
}
