package dev.keygram.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Splitter;
import com.google.common.collect.Iterables;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/**
 * A run of the packaged jar through Spark's own {@code SparkSubmit}, in a JVM of its own and on
 * loopback alone. Closing it ends every process that it started.
 */
final class Submission implements AutoCloseable {
  static final Path JAR = Path.of("target", "keygram-spark.jar").toAbsolutePath();

  /** The jars on the tests' class path that the job must bring for itself. */
  private static final Pattern OURS =
      Pattern.compile("(keygram|fastutil|picocli|icu4j|xz|lucene|caffeine|commons-csv)-.*");

  /** Only a job that hangs takes this long. */
  private static final long PATIENCE_MINUTES = 10;

  private final Process driver;
  private final BufferedReader output;
  private final List<String> log = new ArrayList<>();

  /** Executors outlive a driver that is killed, and are then no longer its descendants. */
  private final Set<ProcessHandle> started = ConcurrentHashMap.newKeySet();

  /**
   * Starts the job.
   *
   * @param home a new folder for Spark's jars and files
   */
  Submission(Path home, String master, List<String> settings, Object... args) throws IOException {
    Path jars = Files.createDirectories(home.resolve("jars"));
    for (String entry :
        Splitter.on(File.pathSeparator).split(System.getProperty("java.class.path"))) {
      String name = Path.of(entry).getFileName().toString();
      if (name.endsWith(".jar") && !OURS.matcher(name).matches()) {
        Files.copy(Path.of(entry), jars.resolve(name));
      }
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-Xmx512m", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-Djava.io.tmpdir=" + home));
    command.addAll(
        List.of(
            "-cp",
            jars + File.separator + "*",
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            master));
    for (String setting :
        Iterables.concat(
            List.of("spark.ui.enabled=false", "spark.driver.host=127.0.0.1"), settings)) {
      command.addAll(List.of("--conf", setting));
    }
    command.add(JAR.toString());
    Stream.of(args).map(String::valueOf).forEach(command::add);
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    driver = builder.start();
    output = driver.inputReader(UTF_8);
    CompletableFuture.delayedExecutor(PATIENCE_MINUTES, TimeUnit.MINUTES).execute(this::close);
  }

  /** Reads the driver's log up to a line that has a pattern, and returns the match. */
  Matcher await(Pattern pattern) throws IOException {
    while (readLine()) {
      Matcher match = pattern.matcher(Iterables.getLast(log));
      if (match.find()) {
        return match;
      }
    }
    throw new AssertionError("no line has " + pattern + " in\n" + log());
  }

  private boolean readLine() throws IOException {
    String line = output.readLine();
    if (line == null) {
      return false;
    } else if (line.contains("Registered executor")) {
      driver.descendants().forEach(started::add);
    }
    log.add(line);
    return true;
  }

  /** Returns the process of the executor with an id. */
  ProcessHandle executor(String id) throws IOException {
    for (ProcessHandle child : driver.descendants().toList()) {
      // ProcessHandle gives only the first page of a command line.
      Path line = Path.of("/proc", String.valueOf(child.pid()), "cmdline");
      if (Files.readString(line).contains("--executor-id\0" + id + "\0")) {
        return child;
      }
    }
    throw new AssertionError("there is no executor " + id);
  }

  /** Waits for the end, and returns the exit status. */
  int finish() throws IOException, InterruptedException {
    while (readLine()) {
      // The driver would block on a full pipe.
    }
    return driver.waitFor();
  }

  String log() {
    return String.join("\n", log);
  }

  @Override
  public void close() {
    driver.descendants().forEach(started::add);
    driver.destroyForcibly().onExit().join();
    started.forEach(ProcessHandle::destroyForcibly);
  }
}
