package dev.keygram.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.keygram.client.KeygramClient;
import dev.keygram.formats.ModelCompiler;
import dev.keygram.formats.model.LanguageModel;
import dev.keygram.formats.testing.TestModels;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Breaks real servers under load. {@code -Dkeygram.reloads=100 -Dkeygram.restarts=5} gives the long
 * version.
 */
@Timeout(value = 10, unit = TimeUnit.MINUTES)
class ResilienceIT {
  private static final int RELOADS = Integer.getInteger("keygram.reloads", 9);
  private static final int RESTARTS = Integer.getInteger("keygram.restarts", 1);

  private static final LanguageModel MODEL = TestModels.smallEnglish();

  private final List<Packaged.Replica> replicas = new ArrayList<>();
  @TempDir Path folder;

  @AfterEach
  void killReplicas() {
    replicas.forEach(Packaged.Replica::close);
  }

  private Path modelFile() {
    return folder.resolve("small.kgm");
  }

  private void startTwo() throws IOException {
    Files.write(modelFile(), TestModels.bytes(MODEL));
    replicas.add(Packaged.serve(0, "--model=" + modelFile()));
    replicas.add(Packaged.serve(0, "--model=" + modelFile()));
  }

  /** Kills each replica in turn, and then stops each gracefully. */
  private void breakEach(String target) throws IOException {
    try (TypingClients clients = new TypingClients(target, List.of(MODEL))) {
      for (int step = 0; step < 4 * RESTARTS; step++) {
        Packaged.Replica replica = replicas.get(step % 2);
        if (step % 4 < 2) {
          replica.close();
        } else {
          replica.stop();
        }
        clients.awaitProgress();
        clients.slowDown();
        replicas.set(step % 2, Packaged.serve(replica.port(), "--model=" + modelFile()));
        clients.awaitProgress();
      }
    }
  }

  @Test
  void killsAndARollingRestartLoseNothing() throws IOException {
    startTwo();
    breakEach(replicas.get(0).address() + "," + replicas.get(1).address());
  }

  @Test
  void norDoTheyBehindHaproxy() throws IOException, InterruptedException {
    Path haproxy = Path.of("/usr/sbin/haproxy");
    assumeTrue(Files.isExecutable(haproxy), "needs the package haproxy");
    startTwo();
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    ProcessBuilder command =
        new ProcessBuilder(haproxy.toString(), "-db", "-f", "../deploy/haproxy.cfg")
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile());
    command
        .environment()
        .putAll(
            Map.of(
                "FRONT",
                "127.0.0.1:" + port,
                "REPLICA_1",
                replicas.get(0).address(),
                "REPLICA_2",
                replicas.get(1).address()));
    Process proxy = command.start();
    try {
      while (proxy.isAlive() && Run.of("", "models --server 127.0.0.1:" + port).code() != 0) {
        Thread.sleep(50);
      }
      breakEach("127.0.0.1:" + port);
    } finally {
      proxy.destroyForcibly();
    }
  }

  @Test
  void overwritingAMappedModelAgainAndAgainGivesNoWrongAnswer()
      throws IOException, InterruptedException {

    List<LanguageModel> versions =
        Stream.of("exact", "ziptbo")
            .map(format -> new ModelCompiler(format).compile(TestModels.smallEnglishTable()))
            .toList();
    Path file = Files.write(folder.resolve("en.kgm"), TestModels.bytes(versions.get(0)));
    replicas.add(Packaged.serve(0, "--models", folder, "--mmap", "--reload-interval=20ms"));
    try (TypingClients clients =
            new TypingClients(replicas.get(0).address(), List.copyOf(versions));
        KeygramClient client = KeygramClient.connect(replicas.get(0).address())) {
      for (int reload = 1; reload <= RELOADS; reload++) {
        LanguageModel next = versions.get(reload % 2);
        byte[] bytes = TestModels.bytes(next);
        if (reload % 3 == 0) {
          byte[] bad = Arrays.copyOf(bytes, reload % 2 == 0 ? bytes.length / 2 : bytes.length);
          bad[bad.length / 2] ^= 1;
          Files.write(file, bad);
          Thread.sleep(200);
          clients.awaitProgress();
          assertThat(client.listModels().get(0).getFormat()).isNotEqualTo(next.info().format());
        }
        Files.write(file, bytes);
        while (!client.listModels().get(0).getFormat().equals(next.info().format())) {
          Thread.sleep(10);
        }
        clients.awaitProgress();
      }
    }
  }
}
