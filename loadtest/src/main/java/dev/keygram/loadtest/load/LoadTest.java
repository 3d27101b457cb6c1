package dev.keygram.loadtest.load;

import static com.google.common.base.Preconditions.checkArgument;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.google.common.base.CharMatcher;
import com.google.common.base.Splitter;
import com.google.common.collect.ArrayListMultimap;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Maps;
import dev.keygram.client.KeygramClient;
import dev.keygram.v1.Model;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Runs each model and the echo under each load.
 *
 * @param text the words to type
 * @param flags false for scores only, and true with flags; each is a trial of its own
 * @param rounds how many times to go through the trials, so that a noisy moment does not decide a
 *     ratio
 * @param connections how many connections the typists share
 * @param progress hears of each trial as it starts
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
    Consumer<String> progress) {
  private static final int MAX_COLD_WARM_UPS = 12;

  /** The JVM has settled when it spends less than this share of a warm-up on compiling. */
  private static final double SETTLED = 0.03;

  /** A server with the models to try on it, or with none for all that it has. */
  public record Host(KeygramClient.Builder client, List<String> models) {}

  private record Entrant(Model model, boolean flags, Function<Load, Target> target) {}

  /** Returns the words of a short text that comes with Keygram. */
  public static List<String> sampleText() throws IOException {
    try (InputStream in = requireNonNull(LoadTest.class.getResourceAsStream("messages.txt"))) {
      return Splitter.on(CharMatcher.whitespace())
          .omitEmptyStrings()
          .splitToList(new String(in.readAllBytes(), UTF_8));
    }
  }

  /** Starts the echo in a JVM with these options, and runs every trial. */
  public List<Row> run(List<Host> hosts, List<String> javaOptions)
      throws IOException, InterruptedException {
    List<KeygramClient> clients = new ArrayList<>();
    try {
      List<Entrant> entrants = new ArrayList<>();
      for (Host host : hosts) {
        List<KeygramClient> own = Stream.generate(host.client()::build).limit(connections).toList();
        clients.addAll(own);
        for (Model model : choose(own.get(0).listModels(), host.models())) {
          flags.forEach(
              on ->
                  entrants.add(
                      new Entrant(
                          model,
                          on,
                          load -> new ModelTarget(own, model.getName(), on, load.unary()))));
        }
      }
      if (!withEcho) {
        return measure(entrants);
      }
      try (ChildServer server = new ChildServer(javaOptions, Echo.class.getName(), List.of());
          Echo echo = new Echo(server.address(), connections)) {
        entrants.add(
            0,
            new Entrant(
                Model.newBuilder().setName(Row.ECHO).build(),
                false,
                load -> echo.target(load.unary())));
        return measure(entrants);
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

  private List<Row> measure(List<Entrant> entrants) throws InterruptedException {
    List<Row> rows = new ArrayList<>();
    Set<List<Boolean>> warm = new HashSet<>();
    int done = 0;
    for (Load load : loads) {
      ListMultimap<Entrant, Measurement> measured = ArrayListMultimap.create();
      for (int round = 0; round < rounds; round++) {
        for (Entrant entrant : entrants) {
          Model model = entrant.model();
          progress.accept(
              "Trial "
                  + ++done
                  + " of "
                  + loads.size() * rounds * entrants.size()
                  + ": "
                  + model.getName()
                  + (model.hasCache() ? ", cache" : "")
                  + (entrant.flags() ? ", flags" : ""));
          Target target = entrant.target().apply(load);
          if (warm.add(List.of(model.getFormat().isEmpty(), model.hasCache(), entrant.flags()))) {
            settle(target, load);
          }
          measured.put(entrant, Trial.run(target, text, load, warmUp, duration, -done));
        }
      }
      entrants.forEach(
          entrant ->
              rows.add(
                  Row.of(
                      entrant.model(),
                      entrant.flags(),
                      load,
                      measured.get(entrant),
                      withEcho ? measured.get(entrants.get(0)) : List.of(Measurement.NONE))));
    }
    return rows;
  }

  /**
   * Repeats the warm-up for code that has not run yet, until both ends have stopped getting faster.
   */
  private void settle(Target target, Load load) throws InterruptedException {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    double best = 0;
    for (int i = 0; i < MAX_COLD_WARM_UPS && compiler != null && !warmUp.isZero(); i++) {
      long before = compiler.getTotalCompilationTime();
      double speed = Trial.run(target, text, load, Duration.ZERO, warmUp, i).messagesPerSecond();
      if (speed <= best * (1 + SETTLED)
          && (double) (compiler.getTotalCompilationTime() - before)
              < SETTLED * (double) warmUp.toMillis()) {
        return;
      }
      best = Math.max(best, speed);
    }
  }
}
