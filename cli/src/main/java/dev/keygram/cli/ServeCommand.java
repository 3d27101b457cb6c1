package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import dev.keygram.formats.internal.engine.BackoffModel;
import dev.keygram.formats.model.InputException;
import dev.keygram.server.KeygramServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Host models over gRPC. With none given, host the starter model in every format.",
    sortOptions = false)
final class ServeCommand implements Subcommand {
  private static final Pattern MODEL_FILE =
      Pattern.compile("([^.].*?)\\.(kgm|arpa|lm|lm\\.bin)(\\.(gz|bz2|xz))?");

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
              + " ending.")
  @Nullable Path folder;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description =
          "The address to listen on. Default: ${DEFAULT-VALUE}, which only this machine can reach.")
  String host = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port, or 0 for a free one. Default: ${DEFAULT-VALUE}.")
  int port = KeygramServer.DEFAULT_PORT;

  @Option(
      names = "--cache-size",
      paramLabel = "ENTRIES",
      description = "The entries in each model's lookup cache. Default: 0, for none.")
  long cacheEntries;

  @Mixin ReadOptions read = new ReadOptions();

  @Override
  public int run(Terminal terminal) throws IOException, InterruptedException {
    KeygramServer.Builder builder =
        KeygramServer.builder().host(host).port(port).cacheEntries(cacheEntries);
    Map<String, Path> files = files();
    Map<String, BackoffModel> hosted =
        files.isEmpty() ? Starter.inEveryFormat(terminal) : new LinkedHashMap<>();
    for (Map.Entry<String, Path> file : files.entrySet()) {
      hosted.put(file.getKey(), read.open(terminal, file.getValue()));
    }
    hosted.forEach(
        (name, model) -> {
          builder.addModel(name, model);
          terminal.note(
              "Model "
                  + name
                  + ": "
                  + model.info().format()
                  + ", "
                  + Numbers.count(model.info().ngramCount())
                  + " n-grams, "
                  + Numbers.bytes(model.info().sizeBytes()));
        });
    try (KeygramServer server = builder.start()) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close));
      terminal.println("Listening on " + server.address());
      terminal.out().flush();
      server.awaitTermination();
    }
    return 0;
  }

  private Map<String, Path> files() throws IOException {
    Map<String, Path> files = new LinkedHashMap<>();
    for (String model : models) {
      int equals = model.indexOf('=');
      Path file = Path.of(model.substring(equals + 1));
      add(files, equals < 0 ? nameOf(file).orElse(model) : model.substring(0, equals), file);
    }
    if (folder != null) {
      if (!Files.isDirectory(folder)) {
        throw new InputException(folder.toString(), "no such folder");
      }
      try (Stream<Path> listed = Files.list(folder)) {
        listed.sorted().forEach(file -> nameOf(file).ifPresent(name -> add(files, name, file)));
      }
      if (files.size() == models.size()) {
        throw new InputException(
            folder.toString(), "the folder has no .kgm, .arpa, .lm or .lm.bin file");
      }
    }
    return files;
  }

  private static Optional<String> nameOf(Path file) {
    Matcher name = MODEL_FILE.matcher(String.valueOf(file.getFileName()));
    return name.matches() ? Optional.of(name.group(1)) : Optional.empty();
  }

  private static void add(Map<String, Path> files, String name, Path file) {
    Path other = files.putIfAbsent(name, file);
    checkArgument(other == null, "%s and %s are both named %s", other, file, name);
  }
}
