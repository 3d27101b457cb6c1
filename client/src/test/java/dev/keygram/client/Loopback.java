package dev.keygram.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Input;
import dev.keygram.v1.Tokens;
import io.grpc.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A server on a free port, and a client of it. */
record Loopback(KeygramServer server, KeygramClient client) implements AutoCloseable {
  static Loopback start(KeygramServer.Builder builder) {
    try {
      KeygramServer server = builder.port(0).start();
      return new Loopback(server, KeygramClient.connect(server.address()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Loopback of(LanguageModel model) {
    return start(KeygramServer.builder().addModel("model", model));
  }

  static Input tokens(List<String> tokens) {
    return Input.newBuilder().setTokens(Tokens.newBuilder().addAllTokens(tokens)).build();
  }

  static Status failureOf(Runnable call) {
    return Status.fromThrowable(catchThrowableOfType(RuntimeException.class, call::run));
  }

  /** Returns the number of streams that the server has open. It must serve metrics. */
  int openStreams() {
    URI metrics = URI.create("http://" + server.metricsAddress().orElseThrow() + "/metrics");
    try (InputStream in = metrics.toURL().openStream()) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> line.startsWith("keygram_streams_open "))
          .mapToInt(line -> (int) Double.parseDouble(line.substring(line.indexOf(' '))))
          .findFirst()
          .orElseThrow();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits for something that happens on another thread. The test's timeout bounds it. */
  static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThatCode(() -> Thread.sleep(5)).doesNotThrowAnyException();
    }
  }

  @Override
  public void close() {
    client.close();
    server.close();
  }
}
