package dev.keygram.server.internal.catalogue;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.google.common.collect.Lists;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.typing.TextScorer;
import io.grpc.Status;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The current version of each model, by name. Any number of threads may share it. */
public final class Catalogue {
  private static final Duration MIX_IDLE_TIMEOUT = Duration.ofHours(1);

  private final Map<String, Long> generations = new ConcurrentHashMap<>();
  private volatile Map<String, HostedModel> models = Map.of();

  /**
   * The first model's name. It stays so while that model is missing, so that no other silently
   * takes its place.
   */
  private volatile String defaultName = "";

  private final Cache<List<HostedModel>, Selection> mixes =
      Caffeine.newBuilder().expireAfterAccess(MIX_IDLE_TIMEOUT).executor(Runnable::run).build();

  private final CacheBudget cacheBudget;

  public Catalogue(CacheBudget cacheBudget) {
    this.cacheBudget = cacheBudget;
  }

  /** Returns the models. The first is the default. */
  public List<HostedModel> all() {
    return List.copyOf(models.values());
  }

  /** Returns the generation for the next load under this name. Loads are counted from 1. */
  public long nextGeneration(String name) {
    return generations.getOrDefault(name, 0L) + 1;
  }

  /** Returns how many models have been loaded under all names together. */
  public long loads() {
    return generations.values().stream().mapToLong(Long::longValue).sum();
  }

  /** Adds a model, or puts it in the place of the one with its name. */
  public synchronized void put(HostedModel model) {
    defaultName = generations.isEmpty() ? model.name() : defaultName;
    Map<String, HostedModel> next =
        new LinkedHashMap<>(
            model.name().equals(defaultName) ? Map.of(defaultName, model) : Map.of());
    next.putAll(models);
    next.put(model.name(), model);
    generations.put(model.name(), model.generation());
    publish(next);
  }

  synchronized void remove(String name) {
    Map<String, HostedModel> next = new LinkedHashMap<>(models);
    next.remove(name);
    publish(next);
  }

  private void publish(Map<String, HostedModel> next) {
    // A stream that still uses an old version goes on without a cache.
    models.values().stream()
        .filter(old -> !next.containsValue(old))
        .forEach(old -> old.cache().resize(0));
    models = next;
    mixes.asMap().keySet().removeIf(parts -> !next.values().containsAll(parts));
    shareCacheMemory();
  }

  /** Divides the caches' memory among the models again, by what each uses. */
  public synchronized void shareCacheMemory() {
    // Of equally full caches, the last gets what is spare, and that should be the default model's.
    cacheBudget.share(Lists.transform(Lists.reverse(all()), HostedModel::cache));
  }

  /**
   * Returns the current versions of the named models, or nothing if they are a new mix and {@code
   * maxMixes} mixes exist already. An empty name means the default model. Throws NOT_FOUND if one
   * is missing.
   */
  public Optional<Selection> select(List<String> names, long maxMixes) {
    Map<String, HostedModel> current = models;
    List<HostedModel> parts = new ArrayList<>(names.size());
    for (String given : names) {
      String name = given.isEmpty() ? defaultName : given;
      HostedModel model = current.get(name);
      if (model == null) {
        throw Status.NOT_FOUND
            .withDescription(
                "there is no model "
                    + Printable.quote(name)
                    + "; this server has "
                    + (current.isEmpty() ? "none" : String.join(", ", current.keySet())))
            .asRuntimeException();
      }
      parts.add(model);
    }
    if (parts.size() == 1) {
      return Optional.of(new Selection(parts));
    }
    mixes.cleanUp();
    return Optional.ofNullable(
        mixes.estimatedSize() < maxMixes
            ? mixes.get(parts, Selection::new)
            : mixes.getIfPresent(parts));
  }

  /**
   * The models that one request or stream uses: a single one, or the parts of a mix. It keeps the
   * versions that were current when it was made.
   */
  public final class Selection {
    private final List<HostedModel> parts;
    private volatile @Nullable TextScorer scorer;

    private Selection(List<HostedModel> parts) {
      this.parts = parts;
      scorer = parts.size() == 1 ? parts.get(0).scorer() : null;
    }

    /** Returns whether {@link #scorer} returns at once. A new mix has to build its indexes. */
    public boolean isReady() {
      return scorer != null;
    }

    public TextScorer scorer() {
      TextScorer ready = scorer;
      return ready != null ? ready : mix();
    }

    private synchronized TextScorer mix() {
      TextScorer mixed = scorer;
      if (mixed == null) {
        mixed = TextScorer.mix(Lists.transform(parts, HostedModel::scorer));
        mixed.prepare();
        scorer = mixed;
      }
      return mixed;
    }

    public boolean hasLexicon() {
      return parts.stream().anyMatch(part -> part.scorer().hasLexicon());
    }

    /** Returns the most times that any of its models has been reloaded since it was made. */
    public long reloadsBehind() {
      long behind = 0;
      for (HostedModel part : parts) {
        behind = Math.max(behind, nextGeneration(part.name()) - 1 - part.generation());
      }
      return behind;
    }
  }
}
