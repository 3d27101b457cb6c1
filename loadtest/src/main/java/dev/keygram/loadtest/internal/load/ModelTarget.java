package dev.keygram.loadtest.internal.load;

import com.google.protobuf.Message;
import dev.keygram.client.FieldView;
import dev.keygram.client.KeygramClient;
import dev.keygram.client.RawTextStream;
import dev.keygram.client.RawTextView;
import dev.keygram.client.TypingStream;
import dev.keygram.history.TypingHistory;
import dev.keygram.loadtest.internal.typist.Step;
import dev.keygram.loadtest.spi.result.Workload;
import dev.keygram.v1.Open;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.TypeResponse;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;

/**
 * A model, through the Java client. A stream's answers are checked against fresh unary calls, and
 * those of unary calls against a fresh stream.
 *
 * @param reference takes those fresh calls. With a server that has no cache, a wrong cache can't
 *     agree with itself
 */
public record ModelTarget(
    List<KeygramClient> clients, KeygramClient reference, Requests requests, boolean unary)
    implements Target {
  @Override
  public Session open(int typist) {
    KeygramClient client = clients.get(typist % clients.size());
    if (unary) {
      return new Calls(client);
    }
    Open open = requests.open(List.of());
    return requests.workload() == Workload.KEYS
        ? new Keys(client.openRawText(open, new TypingHistory()))
        : new Words(client.openStream(open));
  }

  private List<TokenScore> freshScores(List<String> field) {
    return scoresIn(reference.score(requests.score(field)));
  }

  private static List<TokenScore> scoresIn(Message response) {
    return ((ScoreResponse) response).getResults(0).getTokensList();
  }

  private final class Words implements Session {
    private final TypingStream stream;

    Words(TypingStream stream) {
      this.stream = stream;
    }

    @Override
    public CompletableFuture<?> send(Step step, List<String> field) {
      return stream.replace(step.start(), step.end(), step.added());
    }

    @Override
    public BooleanSupplier check(Step step, List<String> field, Object answer) {
      FieldView view = stream.view();
      return () -> view.tokens().equals(field) && view.scores().equals(freshScores(field));
    }

    @Override
    public void close() {
      stream.close();
    }
  }

  private final class Keys implements Session {
    private final RawTextStream stream;

    Keys(RawTextStream stream) {
      this.stream = stream;
    }

    @Override
    public CompletableFuture<?> send(Step step, List<String> field) {
      return stream.replace(
          step.start(), step.end(), Requests.text(step.added()), Requests.SUGGESTIONS);
    }

    @Override
    public BooleanSupplier check(Step step, List<String> field, Object answer) {
      RawTextView view = stream.view();
      return () ->
          view.text().equals(Requests.text(field))
              && view.scores().equals(freshScores(field))
              && ((TypeResponse) answer)
                  .getSuggest()
                  .equals(reference.suggest(requests.suggest(field)));
    }

    @Override
    public void close() {
      stream.close();
    }
  }

  private final class Calls implements Session {
    private final KeygramClient client;

    Calls(KeygramClient client) {
      this.client = client;
    }

    @Override
    public CompletableFuture<?> send(Step step, List<String> field) {
      return requests.call(
          field,
          request ->
              request instanceof SuggestRequest suggest
                  ? client.suggestAsync(suggest)
                  : client.scoreAsync((ScoreRequest) request));
    }

    @Override
    public BooleanSupplier check(Step step, List<String> field, Object answer) {
      return () ->
          ((List<?>) answer)
              .stream().allMatch(response -> agreesWithAStream((Message) response, field));
    }

    private boolean agreesWithAStream(Message response, List<String> field) {
      if (requests.workload() == Workload.WORDS) {
        try (TypingStream fresh = reference.openStream(requests.open(field))) {
          return fresh.await().scores().equals(scoresIn(response));
        }
      }
      try (RawTextStream fresh = reference.openRawText(requests.open(field), new TypingHistory())) {
        if (response instanceof ScoreResponse) {
          return fresh.await().scores().equals(scoresIn(response));
        }
        return fresh.query(Requests.SUGGESTIONS).join().getSuggest().equals(response);
      }
    }
  }
}
