package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import dev.keygram.client.KeygramClient;
import dev.keygram.formats.model.InputException;
import dev.keygram.formats.spi.io.LineReader;
import dev.keygram.formats.spi.io.SourceStream;
import dev.keygram.loadtest.load.ChildServer;
import dev.keygram.loadtest.load.Load;
import dev.keygram.loadtest.load.LoadReport;
import dev.keygram.loadtest.load.LoadTest;
import dev.keygram.loadtest.load.Row;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Type at a server from many streams, beside a bare gRPC echo.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footer = {"", "It exits with 1 if any message failed or any checked answer was wrong."})
final class LoadTestCommand implements Subcommand {
  private static final int MAX_WORDS = 5_000_000;
  private static final int MAX_STREAMS = 1_000_000;

  /** Which settings of a switch to try. */
  enum Switch {
    OFF,
    ON,
    BOTH;

    List<Boolean> settings() {
      return this == BOTH ? List.of(false, true) : List.of(this == ON);
    }
  }

  @Option(
      names = "--model",
      paramLabel = "[NAME=]FILE",
      description =
          "A model to host, or with --server a model's name; may be repeated. Default: the starter"
              + " model in every format, or all of the server's.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--text",
      paramLabel = "FILE",
      description = "The text to type. Default: a short English one, which flatters every cache.")
  @Nullable Path text;

  @Option(
      names = "--streams",
      paramLabel = "N",
      split = ",",
      defaultValue = "256",
      description = "The typists. Each number is a load of its own. Default: 256.")
  List<Integer> streams = new ArrayList<>();

  @Option(
      names = "--rate",
      paramLabel = "N",
      split = ",",
      defaultValue = "0",
      description = "Messages a second from all typists together. Default: 0, for a closed loop.")
  List<Double> rates = new ArrayList<>();

  @Option(
      names = "--unary",
      description = "Send the whole field to Score after each edit, instead of using a stream.")
  boolean unary;

  @Option(
      names = "--flags",
      paramLabel = "off|on|both",
      description = "Whether to ask for correction flags. Default: both.")
  Switch flags = Switch.BOTH;

  @Option(
      names = "--cache",
      paramLabel = "off|on|both",
      description = "Whether the server that it starts has a lookup cache. Default: both.")
  @Nullable Switch cache;

  @Option(
      names = "--cache-size",
      paramLabel = "ENTRIES",
      description = "The size of that cache. Default: ${DEFAULT-VALUE}.")
  long cacheEntries = 100_000;

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "The heap of the server that it starts. Default: as for this process.")
  @Nullable Long heap;

  @Option(
      names = "--duration",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description = "How long to measure each trial. Default: 10s.")
  Duration duration = Duration.ofSeconds(10);

  @Option(
      names = "--warm-up",
      paramLabel = "TIME",
      converter = Converters.Time.class,
      description =
          "How long to type before that, repeated at first until the JVMs settle. Default: 2s.")
  Duration warmUp = Duration.ofSeconds(2);

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description =
          "How often to run each trial, of which the median counts. Default: ${DEFAULT-VALUE}.")
  int rounds = 1;

  @Option(
      names = "--connections",
      paramLabel = "N",
      description = "The connections that the typists share. Default: one for each core.")
  int connections = Runtime.getRuntime().availableProcessors();

  @Option(names = "--no-echo", description = "Leave out the echo, as for a long run.")
  boolean noEcho;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text's encoding. Default: UTF-8, or UTF-16 if detected.")
  @Nullable Charset encoding;

  @Option(names = "--json", description = "Write JSON instead of a table.")
  boolean json;

  @Option(names = "--html", paramLabel = "FILE", description = "Also write a report with plots.")
  @Nullable Path html;

  @Mixin ConnectOptions connect = new ConnectOptions();

  private record Results(List<Row> results) {}

  @Override
  public int run(Terminal terminal) throws IOException, InterruptedException {
    check(terminal);
    List<Load> loads =
        streams.stream()
            .flatMap(count -> rates.stream().map(rate -> new Load(count, rate, unary)))
            .toList();
    LoadTest test =
        new LoadTest(
            words(terminal),
            loads,
            flags.settings(),
            warmUp,
            duration,
            rounds,
            connections,
            !noEcho,
            terminal::note);
    List<Row> rows = measure(terminal, test);
    if (json) {
      JsonLine.print(terminal, out -> JsonLine.members(out, new Results(rows)));
    } else {
      TextTable.of(LoadReport.table(rows)).print(terminal);
    }
    if (html != null) {
      terminal.write(html, LoadReport.page(test, rows)::writeTo);
    }
    Optional<Row> failed = rows.stream().filter(row -> row.errors() > 0).findFirst();
    failed.ifPresent(
        row ->
            terminal.error(
                row.model()
                    + " had "
                    + row.errors()
                    + " errors, starting with "
                    + row.firstError()));
    return failed.isPresent() ? Main.FAILED : 0;
  }

  private void check(Terminal terminal) throws IOException {
    checkArgument(
        streams.stream().allMatch(count -> count > 0 && count <= MAX_STREAMS),
        "--streams must be from 1 to %s",
        MAX_STREAMS);
    checkArgument(
        rates.stream().allMatch(rate -> rate >= 0 && rate <= 1e8),
        "--rate must be from 0 to 100000000");
    checkArgument(
        rounds > 0 && connections > 0 && cacheEntries > 0 && !duration.isZero(),
        "--rounds, --connections, --cache-size and --duration must be above 0");
    checkArgument(
        !connect.isRemote() || (cache == null && heap == null),
        "--cache and --heap can't change a running server");
    if (html != null) {
      terminal.checkWritable(html);
    }
  }

  private List<String> words(Terminal terminal) throws IOException {
    if (text == null) {
      return LoadTest.sampleText();
    }
    List<String> words = new ArrayList<>();
    Interner<String> shared = Interners.newStrongInterner();
    try (SourceStream source = terminal.open(text)) {
      for (LineReader reader = new LineReader(source, encoding);
          words.size() < MAX_WORDS && reader.next(); ) {
        for (int i = 0; i < reader.fieldCount(); i++) {
          words.add(shared.intern(reader.field(i)));
        }
      }
      if (words.isEmpty()) {
        throw new InputException(source.name(), "the text has no words");
      }
    }
    return words;
  }

  private List<Row> measure(Terminal terminal, LoadTest test)
      throws IOException, InterruptedException {
    List<String> java =
        new ArrayList<>(
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-XX:") || option.startsWith("-Xm"))
                .toList());
    if (heap != null) {
      java.add("-Xmx" + heap);
    }
    List<ChildServer> servers = new ArrayList<>();
    try {
      List<LoadTest.Host> hosts = new ArrayList<>();
      if (connect.isRemote()) {
        hosts.add(new LoadTest.Host(connect.client(), models));
      } else {
        for (boolean cached : requireNonNullElse(cache, Switch.BOTH).settings()) {
          terminal.note("Starting a server " + (cached ? "with" : "without") + " a cache...");
          servers.add(new ChildServer(java, Main.class.getName(), serveArguments(cached)));
          hosts.add(
              new LoadTest.Host(
                  KeygramClient.builder(servers.get(servers.size() - 1).address()), List.of()));
        }
      }
      // The generator's own queues must not be what fails first.
      hosts.forEach(host -> host.client().maxPending(MAX_STREAMS, MAX_STREAMS));
      return test.run(hosts, java);
    } catch (StatusRuntimeException e) {
      throw connect.explain(e);
    } finally {
      servers.forEach(ChildServer::close);
    }
  }

  private List<String> serveArguments(boolean cached) {
    List<String> arguments =
        new ArrayList<>(
            List.of(
                "serve",
                "--port=0",
                "--warm-up=0",
                "--drain=0",
                "--cache-size=" + (cached ? cacheEntries : 0)));
    models.forEach(model -> arguments.add("--model=" + model));
    return arguments;
  }
}
