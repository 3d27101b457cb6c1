package dev.keygram.client;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.keygram.formats.model.LanguageModel;
import dev.keygram.server.KeygramServer;
import dev.keygram.v1.Input;
import dev.keygram.v1.Tokens;
import io.grpc.Status;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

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

  @Override
  public void close() {
    client.close();
    server.close();
  }
}
