package dev.keygram.cli;

import dev.keygram.formats.model.InputException;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.spi.io.IoErrors;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.loadtest.report.Numbers;
import dev.keygram.server.KeygramServer;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Host models over gRPC. With none given, host the starter model in every format.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {
      "",
      "Each option can also be a variable, such as KEYGRAM_MAX_STREAMS, or a line of the --config"
          + " file, such as max-streams = 100. An option beats a variable, which beats the file."
    })
final class ServeCommand implements Subcommand {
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

  @Option(
      names = "--cache-size",
      paramLabel = "ENTRIES",
      description = "The entries in each model's lookup cache. Default: 0, for none.")
  long cacheEntries;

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
    LimitOptions.apply(spec, builder);
    lexicons.stream()
        .map(NamedFile::parse)
        .forEach(file -> builder.lexicon(file.name(), file.path()));
    languages.stream()
        .map(NamedFile::parse)
        .forEach(file -> builder.language(file.name(), file.path()));
    if (read.encoding != null) {
      builder.encoding(read.encoding);
    }
    if (folder != null) {
      builder.modelFolder(folder, file -> open(terminal, file), reloadInterval);
    } else if (models.isEmpty()) {
      Starter.inEveryFormat(terminal)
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
        read.mapped && Files.isRegularFile(file)
            ? mapCopy(terminal, file)
            : read.open(terminal, file));
  }

  /**
   * Maps a private copy, since a change to a mapped file would change the model, or crash the
   * process.
   */
  private LanguageModel mapCopy(Terminal terminal, Path file) throws IOException {
    // Only a collection unmaps old versions, and mapped models leave too little garbage to cause
    // one.
    System.gc();
    Path copy = Files.createTempFile("keygram-", ".kgm");
    try {
      try (InputStream in = Files.newInputStream(file);
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      } catch (IOException e) {
        throw new InputException(
            file.toString(),
            "can't copy it to " + copy.getParent() + " for mapping: " + IoErrors.of(e));
      }
      try (SourceStream source =
          SourceStream.of(file.toString(), new FileInputStream(copy.toFile()), Files.size(copy))) {
        return read.loader(terminal::warn).open(source);
      }
    } finally {
      if (!copy.toFile().delete()) {
        copy.toFile().deleteOnExit();
      }
    }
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
