package dev.keygram.loadtest.spi;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import com.google.common.io.Closer;
import dev.keygram.client.KeygramClient;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.loadtest.internal.load.ChildServer;
import dev.keygram.loadtest.internal.load.Echo;
import dev.keygram.loadtest.internal.load.ModelTarget;
import dev.keygram.loadtest.internal.load.Requests;
import dev.keygram.loadtest.internal.load.Subject;
import dev.keygram.loadtest.internal.load.TrialRunner;
import dev.keygram.loadtest.internal.load.Usage;
import dev.keygram.loadtest.internal.typist.LineDealer;
import dev.keygram.loadtest.internal.typist.Lines;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.v1.CacheStats;
import dev.keygram.v1.Model;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Types at each hosted model under each load, and does the same to a bare gRPC echo. A server that
 * can't be reached is a {@link StatusRuntimeException}; later failures are counted in the results.
 *
 * @param flags false for scores only, and true with flags; each is a trial of its own
 * @param rounds how many times to go through the trials, so that a noisy moment does not decide a
 *     ratio
 * @param connections how many connections the typists share
 * @param listener hears of each server and each trial as it starts
 */
public record LoadTest(
    Workload workload,
    LoadText text,
    List<Load> loads,
    List<Boolean> flags,
    Duration warmUp,
    Duration duration,
    int rounds,
    int connections,
    boolean withEcho,
    ProgressListener listener) {
  /** The most typists in one load. */
  public static final int MAX_STREAMS = 1_000_000;

  // Cautious estimates, for working out how much text to generate.
  private static final int MESSAGES_PER_CORE_SECOND = 100_000;
  private static final int KEYS_PER_WORD = 5;
  private static final int WORDS_PER_LINE = 25;

  /**
   * A server to run in a JVM of its own, on this one's class path. It must print {@code Listening
   * on HOST:PORT} when it is ready.
   *
   * @param description such as "a server with a cache"
   */
  public record ServerProgram(String description, String mainClass, List<String> arguments) {}

  /**
   * What a test found.
   *
   * @param textWords the words of the text that its typists shared
   */
  public record Results(long textWords, List<LoadResult> rows) {}

  /** A server with the models to try on it. Its process is null unless the test started it. */
  private record Host(
      List<KeygramClient> clients, List<Model> models, @Nullable ChildServer process) {
    KeygramClient client() {
      return clients.get(0);
    }

    Usage usage(Model model) {
      return Usage.of(
          process,
          model.hasCache()
              ? choose(client().listModels(), List.of(model.getName())).get(0).getCache()
              : CacheStats.getDefaultInstance());
    }
  }

  /** Tests these models of a running server, or all of them if none is named. */
  public Results runAgainst(KeygramClient.Builder server, List<String> models)
      throws IOException, InterruptedException {
    try (Closer closer = Closer.create()) {
      return run(List.of(connect(server, models, null, closer)), javaOptions(null), closer);
    }
  }

  /**
   * Starts some servers, tests all their models, and ends them.
   *
   * @param heapBytes the heap of each, or null for the same as this JVM's
   */
  public Results startAndRun(List<ServerProgram> programs, @Nullable Long heapBytes)
      throws IOException, InterruptedException {
    List<String> javaOptions = javaOptions(heapBytes);
    try (Closer closer = Closer.create()) {
      List<Host> hosts = new ArrayList<>();
      for (ServerProgram program : programs) {
        listener.note("Starting " + program.description() + "...");
        ChildServer server = new ChildServer(javaOptions, program.mainClass(), program.arguments());
        closer.register(server::close);
        hosts.add(connect(KeygramClient.builder(server.address()), List.of(), server, closer));
      }
      return run(hosts, javaOptions, closer);
    }
  }

  /**
   * Returns this JVM's memory, collector and transport options, so that every process is tuned
   * alike.
   */
  private static List<String> javaOptions(@Nullable Long heapBytes) {
    return Stream.concat(
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(
                    option -> Stream.of("-XX:", "-Xm", "-Dio.grpc.").anyMatch(option::startsWith)),
            Stream.ofNullable(heapBytes).map(bytes -> "-Xmx" + bytes))
        .toList();
  }

  private Host connect(
      KeygramClient.Builder server,
      List<String> models,
      @Nullable ChildServer process,
      Closer closer) {
    // The generator's own queues must not be what fails first.
    server.maxPending(2 * MAX_STREAMS, MAX_STREAMS);
    List<KeygramClient> clients = Stream.generate(server::build).limit(connections).toList();
    clients.forEach(client -> closer.register(client::close));
    return new Host(clients, choose(clients.get(0).listModels(), models), process);
  }

  private Results run(List<Host> hosts, List<String> javaOptions, Closer closer)
      throws IOException, InterruptedException {
    TrialRunner runner = new TrialRunner(workload, warmUp, duration, rounds, listener);
    listener.note("Preparing the text...");
    Lines lines = text.lines(wordsNeeded(hosts.get(0).models().size() * flags.size()));
    List<Subject> subjects = new ArrayList<>();
    if (withEcho) {
      subjects.addAll(
          startEcho(hosts.get(0).models().get(0).getName(), lines, javaOptions, closer));
    }
    Optional<Host> uncached =
        hosts.stream()
            .filter(host -> host.models().stream().noneMatch(Model::hasCache))
            .findFirst();
    for (Host host : hosts) {
      LineDealer dealer = new LineDealer(lines);
      KeygramClient reference = uncached.orElse(host).client();
      for (Model model : host.models()) {
        for (boolean on : flags) {
          Requests requests = new Requests(workload, model.getName(), on);
          subjects.add(
              new Subject(
                  model,
                  on,
                  load -> new ModelTarget(host.clients(), reference, requests, load.unary()),
                  dealer,
                  () -> host.usage(model)));
        }
      }
    }
    return new Results(lines.words(), runner.run(subjects, loads));
  }

  /** Returns more words than will be typed to one server, which has so many subjects. */
  private long wordsNeeded(int subjects) {
    int cores = Runtime.getRuntime().availableProcessors();
    double trials = (double) rounds * subjects;
    double coldWarmUps = warmUp.isZero() ? 0 : TrialRunner.MAX_COLD_WARM_UPS * flags.size();
    double seconds =
        (trials * (double) warmUp.plus(duration).toMillis()
                + coldWarmUps * (double) warmUp.toMillis())
            / 1e3;
    double words = 0;
    for (Load load : loads) {
      double rate =
          load.rate() > 0
              ? load.rate()
              : (double) MESSAGES_PER_CORE_SECOND * Math.min(cores, load.streams());
      words += seconds * rate / (workload == Workload.KEYS ? KEYS_PER_WORD : 1);
      // When a trial ends, each typist drops what is left of a line.
      words += (trials + coldWarmUps) * load.streams() * WORDS_PER_LINE;
    }
    return (long) words;
  }

  /** Returns the echo's subjects, which are sent what the named model is. */
  private List<Subject> startEcho(
      String model, Lines lines, List<String> javaOptions, Closer closer) throws IOException {
    ChildServer server = new ChildServer(javaOptions, Echo.class.getName(), List.of());
    closer.register(server::close);
    Echo echo = new Echo(server.address(), connections);
    closer.register(echo::close);
    LineDealer dealer = new LineDealer(lines);
    boolean flagsAddACall = workload == Workload.KEYS && loads.stream().anyMatch(Load::unary);
    return (flagsAddACall ? flags : List.of(false))
        .stream()
            .map(
                on ->
                    new Subject(
                        Model.newBuilder().setName(LoadResult.ECHO).build(),
                        on,
                        load -> echo.target(new Requests(workload, model, on), load.unary()),
                        dealer,
                        () -> Usage.of(server, CacheStats.getDefaultInstance())))
            .toList();
  }

  private static List<Model> choose(List<Model> hosted, List<String> names) {
    Map<String, Model> byName = Maps.uniqueIndex(hosted, Model::getName);
    names.forEach(
        name ->
            checkArgument(
                byName.containsKey(name),
                "the server has no model %s; it has %s",
                name,
                String.join(", ", byName.keySet())));
    checkArgument(!hosted.isEmpty(), "the server has no models");
    return names.isEmpty() ? hosted : names.stream().map(byName::get).toList();
  }
}
