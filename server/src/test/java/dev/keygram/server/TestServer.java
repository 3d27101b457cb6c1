package dev.keygram.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.v1.Input;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.ListModelsRequest;
import dev.keygram.v1.Model;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.Tokens;
import io.grpc.Status;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.List;
import java.util.function.BooleanSupplier;

/** A server on a free port of the loopback address, and a plain gRPC connection to it. */
record TestServer(KeygramServer server, TestChannel channel) implements AutoCloseable {
  static TestServer start(KeygramServer.Builder builder) {
    try {
      KeygramServer server = builder.port(0).start();
      return new TestServer(server, new TestChannel(server));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static TestServer of(LanguageModel model) {
    return start(KeygramServer.builder().addModel("model", model));
  }

  KeygramServiceGrpc.KeygramServiceBlockingStub stub() {
    return KeygramServiceGrpc.newBlockingStub(channel.grpc);
  }

  List<Model> listModels() {
    return stub().listModels(ListModelsRequest.getDefaultInstance()).getModelsList();
  }

  ScoredInput score(String model, String text) {
    return stub()
        .score(
            ScoreRequest.newBuilder()
                .setModel(model)
                .addInputs(Input.newBuilder().setText(text))
                .build())
        .getResults(0);
  }

  static Input tokens(List<String> tokens) {
    return Input.newBuilder().setTokens(Tokens.newBuilder().addAllTokens(tokens)).build();
  }

  static Status failureOf(Runnable call) {
    return Status.fromThrowable(catchThrowableOfType(RuntimeException.class, call::run));
  }

  static String metrics(KeygramServer server) {
    try (InputStream in =
        URI.create("http://" + server.metricsAddress().orElseThrow() + "/metrics")
            .toURL()
            .openStream()) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the sum of the metrics whose lines have this start, or 0 if there is none. */
  static double metric(KeygramServer server, String start) {
    return metrics(server)
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  /** Waits for something that happens on another thread. The test's timeout bounds it. */
  static void await(BooleanSupplier condition) {
    while (!condition.getAsBoolean()) {
      assertThatCode(() -> Thread.sleep(5)).doesNotThrowAnyException();
    }
  }

  @Override
  public void close() {
    channel.close();
    server.close();
  }
}
