package dev.keygram.server.internal.catalogue;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingCache;
import dev.keygram.v1.Ability;
import dev.keygram.v1.CacheStats;
import dev.keygram.v1.Model;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One version of a named model, with its cache and every index built. Any number of threads may
 * share it.
 */
public final class HostedModel {
  /**
   * The memory for the cache of a hosted model, and its side files.
   *
   * @param lexicon its lexicon file, if it has one
   * @param language its language file, if it has one
   * @param encoding that of the two files, or null to go by their first bytes
   * @param blockedWords what it never offers, or null for the built-in list
   */
  public record Options(
      CacheBudget cacheBudget,
      @Nullable Path lexicon,
      @Nullable Path language,
      @Nullable Charset encoding,
      @Nullable List<String> blockedWords) {}

  private static final Logger LOG = LoggerFactory.getLogger("keygram");

  private final String name;
  private final long generation;
  private final ModelInfo info;
  private final Locale locale;
  private final TypingCache cache;
  private final boolean cached;
  private final TextScorer scorer;

  public HostedModel(String name, long generation, LanguageModel model, Options modelOptions)
      throws IOException {
    this.name = name;
    this.generation = generation;
    info = model.info();
    locale = model.vocabulary().locale();
    cache = modelOptions.cacheBudget().newCache();
    cached = modelOptions.cacheBudget().isOn();
    TextScorer plain = TextScorer.of(model).withCache(cache);
    TextScorer withLanguage =
        modelOptions.language() == null
            ? plain
            : plain.withLanguage(modelOptions.language(), modelOptions.encoding());
    TextScorer withLexicon =
        modelOptions.lexicon() == null
            ? withLanguage
            : withLanguage.withLexicon(
                modelOptions.lexicon(),
                modelOptions.encoding(),
                warning -> LOG.warn("{}", Printable.escape(warning)));
    scorer =
        modelOptions.blockedWords() == null
            ? withLexicon
            : withLexicon.withBlockedWords(modelOptions.blockedWords());
    scorer.prepare();
  }

  public String name() {
    return name;
  }

  long generation() {
    return generation;
  }

  TypingCache cache() {
    return cache;
  }

  TextScorer scorer() {
    return scorer;
  }

  /** Returns its entry in a {@code ListModels} response, with the current cache statistics. */
  public Model describe() {
    Model.Builder model =
        Model.newBuilder()
            .setName(name)
            .setGeneration(generation)
            .setFormat(info.format())
            .setLocale(locale.equals(Locale.ROOT) ? "" : locale.toLanguageTag())
            .setOrder(info.order())
            .addAllNgramCounts(info.counts())
            .setSizeBytes(info.sizeBytes())
            .setFalsePositiveRate(info.falsePositiveRate())
            .addAllAbilities(
                List.of(
                    Ability.ABILITY_SCORE,
                    Ability.ABILITY_FLAG,
                    Ability.ABILITY_RANK,
                    Ability.ABILITY_DECODE,
                    Ability.ABILITY_SUGGEST))
            .addAllAbilities(
                info.listable()
                    ? List.of(Ability.ABILITY_LIST_NGRAMS, Ability.ABILITY_PREDICT_EXACT)
                    : List.of(Ability.ABILITY_PREDICT_SHORTLIST));
    if (scorer.hasLexicon()) {
      model.addAbilities(Ability.ABILITY_CONVERT).addAbilities(Ability.ABILITY_FUZZY_PAIRS);
    }
    if (cached) {
      model.setCache(describe(cache.stats()));
    }
    return model.build();
  }

  private static CacheStats.Builder describe(TypingCache.Stats stats) {
    return CacheStats.newBuilder()
        .setCapacity(stats.maxEntries())
        .setEntries(stats.entries())
        .setCapacityBytes(stats.maxBytes())
        .setBytes(stats.bytes())
        .setHits(stats.hits())
        .setMisses(stats.misses())
        .setHitRate((double) stats.hits() / (double) Math.max(1, stats.hits() + stats.misses()))
        .setSuggestionHits(stats.suggestionHits())
        .setSuggestionMisses(stats.suggestionMisses());
  }
}
