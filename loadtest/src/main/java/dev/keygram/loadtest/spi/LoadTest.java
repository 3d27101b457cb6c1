package dev.keygram.loadtest.spi;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.collect.Maps;
import dev.keygram.client.KeygramClient;
import dev.keygram.formats.io.ProgressListener;
import dev.keygram.loadtest.internal.load.ChildServer;
import dev.keygram.loadtest.internal.load.Echo;
import dev.keygram.loadtest.internal.load.ModelTarget;
import dev.keygram.loadtest.internal.load.TrialRunner;
import dev.keygram.loadtest.internal.load.TrialRunner.Subject;
import dev.keygram.loadtest.spi.result.Load;
import dev.keygram.loadtest.spi.result.LoadResult;
import dev.keygram.v1.Model;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Types at each hosted model under each load, and does the same to a bare gRPC echo. A server that
 * can't be reached is a {@link StatusRuntimeException}; later failures are counted in the results.
 *
 * @param text the words to type
 * @param flags false for scores only, and true with flags; each is a trial of its own
 * @param rounds how many times to go through the trials, so that a noisy moment does not decide a
 *     ratio
 * @param connections how many connections the typists share
 * @param listener hears of each server and each trial as it starts
 */
public record LoadTest(
    List<String> text,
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

  /**
   * A server to run in a JVM of its own, on this one's class path. It must print {@code Listening
   * on HOST:PORT} when it is ready.
   *
   * @param description such as "a server with a cache"
   */
  public record ServerProgram(String description, String mainClass, List<String> arguments) {}

  /** A server with the models to try on it, or with none for all that it has. */
  private record Host(KeygramClient.Builder client, List<String> models) {}

  /** Tests these models of a running server, or all of them if none is named. */
  public List<LoadResult> runAgainst(KeygramClient.Builder server, List<String> models)
      throws IOException, InterruptedException {
    return run(List.of(new Host(server, models)), javaOptions(null));
  }

  /**
   * Starts some servers, tests all their models, and ends them.
   *
   * @param heapBytes the heap of each, or null for the same as this JVM's
   */
  public List<LoadResult> startAndRun(List<ServerProgram> programs, @Nullable Long heapBytes)
      throws IOException, InterruptedException {
    List<String> javaOptions = javaOptions(heapBytes);
    List<ChildServer> servers = new ArrayList<>();
    try {
      for (ServerProgram program : programs) {
        listener.note("Starting " + program.description() + "...");
        servers.add(new ChildServer(javaOptions, program.mainClass(), program.arguments()));
      }
      return run(
          servers.stream()
              .map(server -> new Host(KeygramClient.builder(server.address()), List.of()))
              .toList(),
          javaOptions);
    } finally {
      servers.forEach(ChildServer::close);
    }
  }

  /** Returns this JVM's memory and collector options, so that every process is tuned alike. */
  private static List<String> javaOptions(@Nullable Long heapBytes) {
    return Stream.concat(
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> option.startsWith("-XX:") || option.startsWith("-Xm")),
            Stream.ofNullable(heapBytes).map(bytes -> "-Xmx" + bytes))
        .toList();
  }

  private List<LoadResult> run(List<Host> hosts, List<String> javaOptions)
      throws IOException, InterruptedException {
    TrialRunner runner = new TrialRunner(text, warmUp, duration, rounds, listener);
    List<KeygramClient> clients = new ArrayList<>();
    try {
      List<Subject> subjects = new ArrayList<>();
      for (Host host : hosts) {
        // The generator's own queues must not be what fails first.
        host.client().maxPending(MAX_STREAMS, MAX_STREAMS);
        List<KeygramClient> own = Stream.generate(host.client()::build).limit(connections).toList();
        clients.addAll(own);
        for (Model model : choose(own.get(0).listModels(), host.models())) {
          flags.forEach(
              on ->
                  subjects.add(
                      new Subject(
                          model,
                          on,
                          load -> new ModelTarget(own, model.getName(), on, load.unary()))));
        }
      }
      if (!withEcho) {
        return runner.run(subjects, loads);
      }
      try (ChildServer server = new ChildServer(javaOptions, Echo.class.getName(), List.of());
          Echo echo = new Echo(server.address(), connections)) {
        subjects.add(
            0,
            new Subject(
                Model.newBuilder().setName(LoadResult.ECHO).build(),
                false,
                load -> echo.target(load.unary())));
        return runner.run(subjects, loads);
      }
    } finally {
      clients.forEach(KeygramClient::close);
    }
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
    return names.isEmpty() ? hosted : names.stream().map(byName::get).toList();
  }
}
