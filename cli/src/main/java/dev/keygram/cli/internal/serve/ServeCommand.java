package dev.keygram.cli.internal.serve;

import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.options.BlockedWordsOption;
import dev.keygram.cli.internal.options.Converters;
import dev.keygram.cli.internal.options.ReadOptions;
import dev.keygram.cli.internal.options.Starter;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.Numbers;
import dev.keygram.server.KeygramServer;
import dev.keygram.server.spi.MappedCopy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description =
        "Host models over gRPC. With none given, host the starter model, and a small copy of it in"
            + " every format.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Each option can also be a variable, such as KEYGRAM_MAX_STREAMS, or a line of the --config"
          + " file, such as max-streams = 100. An option beats a variable, which beats the file."
    })
public final class ServeCommand implements Subcommand {
  private CommandSpec spec = CommandSpec.create();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Read settings from lines of NAME = VALUE.")
  @Nullable Path config;

  @Option(
      names = "--model",
      paramLabel = "[NAME=]FILE",
      description = "A model to host; may be repeated. The first is the default.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--models",
      paramLabel = "DIR",
      description =
          "Host each .kgm, .arpa, .lm and .lm.bin file in a folder, under its name without the"
              + " ending, and reload those that change.")
  @Nullable Path folder;

  @Option(
      names = "--reload-interval",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "How often to look at that folder, or 0 for never. Default: 1s.")
  Duration reloadInterval = Duration.ofSeconds(1);

  @Option(
      names = "--lexicon",
      paramLabel = "[NAME=]FILE",
      description = "The lexicon of one model, or of all; may be repeated.")
  List<String> lexicons = new ArrayList<>();

  @Option(
      names = "--language",
      paramLabel = "[NAME=]FILE",
      description = "The speller's language file for one model, or for all; may be repeated.")
  List<String> languages = new ArrayList<>();

  @Mixin BlockedWordsOption blockedWords = new BlockedWordsOption();

  @Option(
      names = "--cache-size",
      paramLabel = "ENTRIES",
      description =
          "The most entries in each model's cache, or 0 for no cache. Default: as many as fit.")
  long cacheEntries = Long.MAX_VALUE;

  @Option(
      names = "--cache-memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description =
          "The heap for all models' caches together. Default: an eighth of the heap, up to 256MB.")
  @Nullable Long cacheBytes;

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "How long to exercise the models before reporting healthy. Default: 1s.")
  Duration warmUp = Duration.ofSeconds(1);

  @Option(
      names = "--drain",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "How long open calls may go on after SIGTERM. Default: 10s.")
  Duration drain = Duration.ofSeconds(10);

  @Mixin ReadOptions read = new ReadOptions();
  @Mixin ListenOptions listen = new ListenOptions();

  @Spec
  void setSpec(CommandSpec own) {
    spec = own;
    LimitOptions.addTo(own);
  }

  @Override
  public int run(Terminal terminal) throws IOException, InterruptedException {
    Configuration.apply(spec, config, terminal.environment());
    KeygramServer.Builder builder =
        listen.server().cacheEntries(cacheEntries).warmUp(warmUp).drain(drain);
    if (cacheBytes != null) {
      builder.cacheBytes(cacheBytes);
    }
    LimitOptions.apply(spec, builder);
    lexicons.stream()
        .map(NamedFile::parse)
        .forEach(file -> builder.lexicon(file.name(), file.path()));
    languages.stream()
        .map(NamedFile::parse)
        .forEach(file -> builder.language(file.name(), file.path()));
    Optional.ofNullable(read.encoding()).ifPresent(builder::encoding);
    blockedWords.read(read.encoding()).ifPresent(builder::blockedWords);
    if (folder != null) {
      builder.modelFolder(folder, file -> open(terminal, file), reloadInterval);
    } else if (models.isEmpty()) {
      Starter.withCopyInEveryFormat(terminal)
          .forEach((name, model) -> builder.addModel(name, announce(terminal, name, model)));
    }
    for (String model : models) {
      NamedFile file = NamedFile.parse(model);
      builder.addModel(file.modelName(), open(terminal, file.path()));
    }
    try (KeygramServer server = builder.start()) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      terminal.println("Listening on " + server.address());
      if (server.metricsAddress().isPresent()) {
        terminal.println("Metrics on http://" + server.metricsAddress().get() + "/metrics");
      }
      terminal.out().flush();
      server.awaitTermination();
    }
    return 0;
  }

  private LanguageModel open(Terminal terminal, Path file) throws IOException {
    return announce(
        terminal,
        file.toString(),
        read.isMapped() && Files.isRegularFile(file)
            ? MappedCopy.open(file, read.reader(terminal.warnings()), read.encoding())
            : read.open(terminal, file));
  }

  private static LanguageModel announce(Terminal terminal, String name, LanguageModel model) {
    terminal.note(
        "Read "
            + name
            + ": "
            + model.info().format()
            + ", "
            + Numbers.count(model.info().ngramCount())
            + " n-grams, "
            + Numbers.bytes(model.info().sizeBytes()));
    return model;
  }
}
