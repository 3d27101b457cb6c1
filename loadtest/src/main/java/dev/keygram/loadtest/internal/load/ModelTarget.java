package dev.keygram.loadtest.internal.load;

import dev.keygram.client.FieldView;
import dev.keygram.client.KeygramClient;
import dev.keygram.client.TypingStream;
import dev.keygram.v1.Edit;
import dev.keygram.v1.Input;
import dev.keygram.v1.Open;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.Tokens;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/**
 * A model, through the Java client. A stream's answers are checked against {@code Score}, and those
 * of {@code Score} against a stream.
 */
public record ModelTarget(List<KeygramClient> clients, String model, boolean flags, boolean unary)
    implements Target {
  private ScoreOptions options() {
    return ScoreOptions.newBuilder()
        .setNormalize(true)
        .setFlags(flags)
        .setOmitSentenceEnd(true)
        .build();
  }

  private Open.Builder opening() {
    return Open.newBuilder().setModel(model).setOptions(options());
  }

  ScoreRequest request(List<String> field) {
    return ScoreRequest.newBuilder()
        .setModel(model)
        .setOptions(options())
        .addInputs(Input.newBuilder().setTokens(Tokens.newBuilder().addAllTokens(field)))
        .build();
  }

  @Override
  public Session open(int typist) {
    KeygramClient client = clients.get(typist % clients.size());
    return unary ? calls(client) : stream(client);
  }

  private Session calls(KeygramClient client) {
    return new Session() {
      @Override
      public CompletableFuture<?> send(Edit edit, List<String> field) {
        return client.scoreAsync(request(field));
      }

      @Override
      public BooleanSupplier check(List<String> field, Object answer) {
        return () -> {
          try (TypingStream fresh = client.openStream(opening().addAllTokens(field).build())) {
            return fresh
                .await()
                .scores()
                .equals(((ScoreResponse) answer).getResults(0).getTokensList());
          }
        };
      }
    };
  }

  private Session stream(KeygramClient client) {
    TypingStream stream = client.openStream(opening().build());
    return new Session() {
      @Override
      public CompletableFuture<?> send(Edit edit, List<String> field) {
        return stream.replace(edit.getStart(), edit.getEnd(), edit.getTokensList());
      }

      @Override
      public BooleanSupplier check(List<String> field, Object answer) {
        FieldView view = stream.view();
        return () ->
            view.tokens().equals(field)
                && view.scores().equals(client.score(request(field)).getResults(0).getTokensList());
      }

      @Override
      public void close() {
        stream.close();
      }
    };
  }
}
