package dev.keygram.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ObjectArrays;
import com.google.common.net.HostAndPort;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the packaged jar in processes of its own. */
final class Packaged {
  private static final String READY = "Listening on ";

  private Packaged() {}

  static ProcessBuilder keygram(Object... arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx400m",
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                "target/keygram.jar"));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    return new ProcessBuilder(command);
  }

  static Run run(String input, Object... arguments) throws IOException {
    return run(keygram(arguments), input);
  }

  static Run run(ProcessBuilder command, String input) throws IOException {
    Process process = command.start();
    try (OutputStream in = process.getOutputStream()) {
      in.write(input.getBytes(UTF_8));
    }
    String out = new String(process.getInputStream().readAllBytes(), UTF_8);
    String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
    return new Run(process.onExit().join().exitValue(), out, err);
  }

  static Replica serve(int port, Object... arguments) throws IOException {
    Process process =
        keygram(
                ObjectArrays.concat(
                    new Object[] {"serve", "--warm-up=0", "--drain=1s", "--port=" + port},
                    arguments,
                    Object.class))
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String line = process.inputReader(UTF_8).readLine();
    assertThat(line).startsWith(READY);
    return new Replica(process, HostAndPort.fromString(line.substring(READY.length())).getPort());
  }

  /** A running server. Closing it kills it without warning. */
  record Replica(Process process, int port) implements AutoCloseable {
    String address() {
      return "127.0.0.1:" + port;
    }

    /** Sends SIGTERM, and waits. */
    void stop() {
      process.toHandle().destroy();
      process.onExit().join();
    }

    @Override
    public void close() {
      process.destroyForcibly().onExit().join();
    }
  }
}
