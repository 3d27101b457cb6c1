package dev.keygram.server;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.model.ModelInfo;
import dev.keygram.server.internal.CachedModel;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.v1.Ability;
import dev.keygram.v1.Model;
import org.jspecify.annotations.Nullable;

/** A model with its name and its lookup cache. Any number of threads may share it. */
final class HostedModel {
  private final String name;
  private final ModelInfo info;
  private final @Nullable CachedModel cache;
  private final TextScorer scorer;
  private volatile boolean spellerBuilt;

  HostedModel(String name, LanguageModel model, long cacheEntries) {
    this.name = name;
    info = model.info();
    cache = cacheEntries == 0 ? null : new CachedModel(model, cacheEntries);
    scorer = new TextScorer(cache == null ? model : cache);
  }

  String name() {
    return name;
  }

  /** Returns whether {@link #scorer} would return at once. */
  boolean isReadyFor(TypingOptions options) {
    return spellerBuilt || !options.flags();
  }

  /** Returns the scorer, after building whatever it needs for these options. */
  TextScorer scorer(TypingOptions options) {
    if (!isReadyFor(options)) {
      scorer.newField(options);
      spellerBuilt = true;
    }
    return scorer;
  }

  Model describe() {
    Model.Builder model =
        Model.newBuilder()
            .setName(name)
            .setFormat(info.format())
            .setOrder(info.order())
            .addAllNgramCounts(info.counts())
            .setSizeBytes(info.sizeBytes())
            .setFalsePositiveRate(info.falsePositiveRate())
            .addAbilities(Ability.ABILITY_SCORE)
            .addAbilities(Ability.ABILITY_FLAG);
    if (info.listable()) {
      model.addAbilities(Ability.ABILITY_LIST_NGRAMS);
    }
    if (cache != null) {
      model.setCache(cache.stats());
    }
    return model.build();
  }
}
