package dev.keygram.cli.internal.measure;

import static com.google.common.base.Preconditions.checkArgument;
import static java.util.Objects.requireNonNullElse;

import com.google.common.collect.Lists;
import dev.keygram.cli.internal.console.Failures;
import dev.keygram.cli.internal.console.JsonLine;
import dev.keygram.cli.internal.console.Progress;
import dev.keygram.cli.internal.console.Subcommand;
import dev.keygram.cli.internal.console.Terminal;
import dev.keygram.cli.internal.console.TextTable;
import dev.keygram.cli.internal.options.ConnectOptions;
import dev.keygram.cli.internal.options.Converters;
import dev.keygram.evaluation.spi.report.Json;
import dev.keygram.formats.io.OutputTarget;
import dev.keygram.formats.spi.io.Outputs;
import dev.keygram.loadtest.spi.LoadReport;
import dev.keygram.loadtest.spi.LoadTest;
import dev.keygram.loadtest.spi.LoadText;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.starter.StarterModel;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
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
public final class LoadTestCommand implements Subcommand {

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
          "A model to host, or with --server a model's name; may be repeated. Default: all of the"
              + " server's, or what serve hosts: the starter model as \"starter\", and a small copy"
              + " of it under each format's name.")
  List<String> models = new ArrayList<>();

  @Option(
      names = "--workload",
      paramLabel = "words|keys",
      description =
          "Send whole tokens, or one raw-text edit a character with a request for three"
              + " suggestions. Default: words.")
  Workload workload = Workload.WORDS;

  @Option(
      names = "--text",
      paramLabel = "FILE",
      description =
          "The text to type, a message a line. No server gets a line twice until it runs out."
              + " Default: as much generated English as the test needs.")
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
      description =
          "Send the whole field after each edit, instead of using a stream: words to Score, and"
              + " keys to Suggest and, for flags, to Score as well.")
  boolean unary;

  @Option(
      names = "--flags",
      paramLabel = "off|on|both",
      description =
          "Whether to ask for correction flags. Default: both for words, and on for keys.")
  @Nullable Switch flags;

  @Option(
      names = "--cache",
      paramLabel = "off|on|both",
      description = "Whether the server that it starts has a cache. Default: both.")
  @Nullable Switch cache;

  @Option(
      names = "--cache-size",
      paramLabel = "ENTRIES",
      description = "The most entries in that cache. Default: as for serve.")
  @Nullable Long cacheEntries;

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

  private final Class<?> mainClass;

  record ResultsJson(List<LoadResult> results, long textWords) {}

  /** Takes the class whose {@code main} runs {@code serve}, for the servers that this starts. */
  public LoadTestCommand(Class<?> mainClass) {
    this.mainClass = mainClass;
  }

  @Override
  public int run(Terminal terminal) throws IOException, InterruptedException {
    check();
    OutputTarget report = html == null ? null : terminal.output(html);
    List<Load> loads =
        streams.stream()
            .flatMap(count -> rates.stream().map(rate -> new Load(count, rate, unary)))
            .toList();
    LoadText lines =
        text == null
            ? LoadText.generatedFrom(StarterModel.open())
            : LoadText.read(terminal.input(text, encoding));
    LoadTest test;
    LoadTest.Results results;
    try (Progress progress = terminal.progress()) {
      test =
          new LoadTest(
              workload,
              lines,
              loads,
              requireNonNullElse(flags, workload == Workload.KEYS ? Switch.ON : Switch.BOTH)
                  .settings(),
              warmUp,
              duration,
              rounds,
              connections,
              !noEcho,
              progress);
      results =
          connect.isRemote()
              ? test.runAgainst(connect.client(), models)
              : test.startAndRun(
                  Lists.transform(requireNonNullElse(cache, Switch.BOTH).settings(), this::server),
                  heap);
    } catch (StatusRuntimeException e) {
      throw connect.explain(e);
    }
    List<LoadResult> rows = results.rows();
    LoadReport.repetition(results).ifPresent(terminal::warn);
    if (json) {
      JsonLine.print(terminal, Json.of(new ResultsJson(rows, results.textWords())));
    } else {
      TextTable.of(LoadReport.table(rows)).print(terminal);
    }
    if (report != null) {
      Outputs.write(report, LoadReport.page(test, results)::writeTo);
    }
    Optional<LoadResult> failed = rows.stream().filter(row -> row.errors() > 0).findFirst();
    failed.ifPresent(
        row ->
            terminal.error(
                row.model()
                    + " had "
                    + row.errors()
                    + " errors, starting with "
                    + row.firstError()));
    return failed.isPresent() ? Failures.FAILED : 0;
  }

  private void check() {
    checkArgument(
        streams.stream().allMatch(count -> count > 0 && count <= LoadTest.MAX_STREAMS),
        "--streams must be from 1 to %s",
        LoadTest.MAX_STREAMS);
    checkArgument(
        rates.stream().allMatch(rate -> rate >= 0 && rate <= 1e8),
        "--rate must be from 0 to 100000000");
    checkArgument(
        rounds > 0
            && connections > 0
            && (cacheEntries == null || cacheEntries > 0)
            && !duration.isZero(),
        "--rounds, --connections, --cache-size and --duration must be above 0");
    checkArgument(
        !connect.isRemote() || (cache == null && heap == null),
        "--cache and --heap can't change a running server");
  }

  private LoadTest.ServerProgram server(boolean cached) {
    List<String> arguments =
        new ArrayList<>(List.of("serve", "--port=0", "--warm-up=0", "--drain=0"));
    if (!cached) {
      arguments.add("--cache-size=0");
    } else if (cacheEntries != null) {
      arguments.add("--cache-size=" + cacheEntries);
    }
    models.forEach(model -> arguments.add("--model=" + model));
    return new LoadTest.ServerProgram(
        "a server " + (cached ? "with" : "without") + " a cache", mainClass.getName(), arguments);
  }
}
