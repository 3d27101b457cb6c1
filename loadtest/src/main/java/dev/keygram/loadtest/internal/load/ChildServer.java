package dev.keygram.loadtest.internal.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** A server in a JVM of its own, which ends when this one does, however that happens. */
public final class ChildServer implements AutoCloseable {
  static final String READY = "Listening on ";

  private final Process process;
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

  public ProcessHandle process() { return process.toHandle(); }

@Override public void close() {
    process.destroyForcibly().onExit().join();
  }

  /** Runs another class's {@code main} until standard input ends, which is when the parent does. */
  public static void main(String[] args) throws ReflectiveOperationException {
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
