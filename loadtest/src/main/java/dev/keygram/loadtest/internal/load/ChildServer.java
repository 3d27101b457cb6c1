package dev.keygram.loadtest.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** A server in a JVM of its own, which ends when this one does, however that happens. */
public final class ChildServer implements AutoCloseable {
  static final String READY = "Listening on ";

  private static final String COMPILED = "Milliseconds spent compiling: ";
  private static final int COMPILED_REPORT_MILLIS = 100;

  private final Process process;
  private volatile long compilingMillis;
  private volatile String lastLine = "it gave no cause";
  private final CompletableFuture<String> address = new CompletableFuture<>();

  /** Starts a class on this JVM's class path, and waits until it says that it is listening. */
  public ChildServer(List<String> javaOptions, String mainClass, List<String> arguments)
      throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(javaOptions);
    command.addAll(
        List.of(
            "-cp", System.getProperty("java.class.path"), ChildServer.class.getName(), mainClass));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // Settings that are meant for a real server must not reach this one.
    builder.environment().keySet().removeIf(name -> name.startsWith("KEYGRAM_"));
    process = builder.start();
    Thread reader = new Thread(this::read, "keygram-child-output");
    reader.setDaemon(true);
    reader.start();
    if (address().isEmpty()) {
      close();
      throw new IOException("the server did not start: " + lastLine.replaceFirst("^keygram: ", ""));
    }
  }

  private void read() {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(COMPILED)) {
          compilingMillis = Long.parseLong(line.substring(COMPILED.length()));
          continue;
        }
        lastLine = line;
        if (line.startsWith(READY)) {
          address.complete(line.substring(READY.length()));
        }
      }
    } catch (IOException e) {
      // The process has ended.
    } finally {
      address.complete("");
    }
  }

  /** Returns its {@code HOST:PORT}. */
  public String address() {
    return address.join();
  }

  ProcessHandle process() {
    return process.toHandle();
  }

  /** Returns how long its JIT compiler had worked a moment ago. */
  long compilingMillis() {
    return compilingMillis;
  }

  /** Returns how long this JVM's has, or 0 if it has none. */
  static long ownCompilingMillis() {
    CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
    return compiler == null ? 0 : compiler.getTotalCompilationTime();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  /**
   * Runs another class's {@code main} until standard input ends, which is when the parent does.
   * Meanwhile it tells the parent how long it has spent compiling.
   */
  @SuppressWarnings("FutureReturnValueIgnored") // The task lasts as long as the process.
  public static void main(String[] args) throws ReflectiveOperationException {
    Executors.newSingleThreadScheduledExecutor(new ThreadFactoryBuilder().setDaemon(true).build())
        .scheduleWithFixedDelay(
            () -> System.out.println(COMPILED + ownCompilingMillis()),
            0,
            COMPILED_REPORT_MILLIS,
            TimeUnit.MILLISECONDS);
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException e) {
                // That too means that the parent has gone.
              }
              System.exit(0);
            });
    watcher.setDaemon(true);
    watcher.start();
    Class.forName(args[0])
        .getMethod("main", String[].class)
        .invoke(null, (Object) Arrays.copyOfRange(args, 1, args.length));
  }
}
