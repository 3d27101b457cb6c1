package dev.keygram.server.internal.catalogue;

import com.google.common.base.Stopwatch;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Lists;
import com.google.common.collect.MultimapBuilder;
import com.google.common.collect.Sets;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.Compression;
import dev.keygram.formats.spi.io.Printable;
import dev.keygram.server.spi.ModelFileNames;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps a catalogue in step with a folder. A changed file is loaded once two scans in a row find it
 * the same, so that one still being copied is left alone. A model is served only after it has been
 * read whole, has passed its checksums, and has had every word scored for its indexes. Until then,
 * and if any of that fails, the old version stays. It is not thread-safe.
 */
public final class ModelFolder {
  private static final Logger LOG = LoggerFactory.getLogger("keygram");

  /**
   * The wait before a failed load is tried again, since its cause may be temporary, such as a full
   * heap.
   */
  private static final Duration RETRY_DELAY = Duration.ofMinutes(1);

  /** Opens a model file, such that no later change to the file affects the model. */
  public interface Opener {
    LanguageModel open(Path file) throws IOException;
  }

  /** The attributes of a file that show whether it has changed. */
  private record FileVersion(Path file, long size, FileTime modified, @Nullable Object identity) {}

  /** The files that share a model name. More than one model file among them is an error. */
  private record ModelFiles(
      List<FileVersion> models, @Nullable FileVersion lexicon, @Nullable FileVersion language) {}

  private final Path folder;
  private final Opener opener;
  private final Function<String, HostedModel.Options> modelOptions;
  private final Catalogue catalogue;
  private final Set<String> reservedNames;
  private final Map<String, ModelFiles> lastAttempted = new HashMap<>();
  private Map<String, ModelFiles> lastSeen = Map.of();
  private final Map<String, Stopwatch> sinceFailure = new HashMap<>();
  private boolean unreadable;

  /**
   * Reads nothing yet. Models that are in the catalogue already are never replaced or removed.
   *
   * @param modelOptions the options for each name; a lexicon or language file in the folder
   *     overrides theirs
   */
  public ModelFolder(
      Path folder,
      Opener opener,
      Function<String, HostedModel.Options> modelOptions,
      Catalogue catalogue) {
    this.folder = folder;
    this.opener = opener;
    this.modelOptions = modelOptions;
    this.catalogue = catalogue;
    reservedNames = Set.copyOf(Lists.transform(catalogue.all(), HostedModel::name));
  }

  /** Loads every model, and throws if one can't be used. */
  public void loadAll() throws IOException {
    lastSeen = scan();
    if (lastSeen.isEmpty()) {
      throw new InputException(
          folder.toString(), "the folder has no .kgm, .arpa, .lm or .lm.bin file");
    }
    for (Map.Entry<String, ModelFiles> entry : lastSeen.entrySet()) {
      catalogue.put(load(entry.getKey(), entry.getValue()));
    }
    lastAttempted.putAll(lastSeen);
  }

  /**
   * Scans the folder once, applies its changes, and tells the listener whether each load succeeded.
   */
  public void poll(Consumer<Boolean> listener) {
    Map<String, ModelFiles> seen;
    try {
      seen = scan();
      unreadable = false;
    } catch (IOException e) {
      if (!unreadable) {
        LOG.warn(
            "Keeping the present models: {}", Printable.escape(String.valueOf(e.getMessage())));
      }
      unreadable = true;
      return;
    }
    for (String name : new TreeSet<>(Sets.union(seen.keySet(), lastAttempted.keySet()))) {
      ModelFiles files = seen.get(name);
      Stopwatch failed = sinceFailure.get(name);
      boolean retryDue = failed != null && failed.elapsed().compareTo(RETRY_DELAY) > 0;
      if (!Objects.equals(files, lastSeen.get(name))
          || (Objects.equals(files, lastAttempted.get(name)) && !retryDue)) {
        continue;
      }
      sinceFailure.remove(name);
      if (files != null) {
        lastAttempted.put(name, files);
        listener.accept(reload(name, files));
      } else if (lastAttempted.remove(name) != null && !reservedNames.contains(name)) {
        catalogue.remove(name);
        LOG.info("Removed the model {}", Printable.escape(name));
      }
    }
    lastSeen = seen;
  }

  private boolean reload(String name, ModelFiles files) {
    String problem;
    try {
      HostedModel model = load(name, files);
      if (files.equals(scan().get(name))) {
        catalogue.put(model);
        LOG.info("Loaded the model {}, generation {}", Printable.escape(name), model.generation());
        return true;
      }
      problem = "its files changed while they were read";
    } catch (IOException | RuntimeException e) {
      problem = String.valueOf(e.getMessage());
    } catch (OutOfMemoryError e) {
      problem = "the heap has no room for it beside the present models";
    }
    sinceFailure.put(name, Stopwatch.createStarted());
    LOG.warn(
        "Did not load the model {}, so any old version stays: {}",
        Printable.escape(name),
        Printable.escape(problem));
    return false;
  }

  private HostedModel load(String name, ModelFiles files) throws IOException {
    Path file = files.models().get(0).file();
    if (files.models().size() > 1 || reservedNames.contains(name)) {
      throw new InputException(
          file.toString(),
          (reservedNames.contains(name) ? "another model" : files.models().get(1).file())
              + " is also named "
              + name);
    }
    HostedModel.Options given = modelOptions.apply(name);
    return new HostedModel(
        name,
        catalogue.nextGeneration(name),
        opener.open(file),
        new HostedModel.Options(
            given.cacheBudget(),
            files.lexicon() == null ? given.lexicon() : files.lexicon().file(),
            files.language() == null ? given.language() : files.language().file(),
            given.encoding(),
            given.blockedWords()));
  }

  private Map<String, ModelFiles> scan() throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new InputException(folder.toString(), "no such folder");
    }
    ListMultimap<String, FileVersion> models = MultimapBuilder.treeKeys().arrayListValues().build();
    try (Stream<Path> listed = Files.list(folder)) {
      listed
          .filter(ModelFileNames::isModelFile)
          .sorted()
          .forEach(
              file ->
                  version(file)
                      .ifPresent(version -> models.put(ModelFileNames.nameOf(file), version)));
    } catch (IOException | UncheckedIOException e) {
      throw new InputException(folder.toString(), "the folder can't be read");
    }
    Map<String, ModelFiles> byName = new LinkedHashMap<>();
    for (String name : models.keySet()) {
      byName.put(
          name,
          new ModelFiles(
              List.copyOf(models.get(name)),
              lexicon(name).orElse(null),
              version(folder.resolve(name + ".language")).orElse(null)));
    }
    return byName;
  }

  /** Returns the first of a model's possible lexicon files that exists. */
  private Optional<FileVersion> lexicon(String name) {
    return Stream.of(".lexicon", ".dict.yaml")
        .flatMap(kind -> Compression.namesOf(kind).stream())
        .flatMap(ending -> version(folder.resolve(name + ending)).stream())
        .findFirst();
  }

  private static Optional<FileVersion> version(Path file) {
    try {
      BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
      return attributes.isRegularFile()
          ? Optional.of(
              new FileVersion(
                  file, attributes.size(), attributes.lastModifiedTime(), attributes.fileKey()))
          : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
