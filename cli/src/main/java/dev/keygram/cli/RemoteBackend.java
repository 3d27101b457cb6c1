package dev.keygram.cli;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.common.base.Throwables;
import com.google.common.collect.Lists;
import dev.keygram.client.KeygramClient;
import dev.keygram.server.KeygramServer;
import dev.keygram.typing.Correction;
import dev.keygram.typing.Position;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import dev.keygram.typing.TypingOptions;
import dev.keygram.v1.Flag;
import dev.keygram.v1.FlagKind;
import dev.keygram.v1.Input;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.Tokens;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Scores on a server, through the Java client. */
final class RemoteBackend implements Backend {
  private final String target;
  private final String model;
  private final KeygramClient client;

  RemoteBackend(String target, String model) {
    checkArgument(
        target.matches(".+:[0-9]{1,5}"),
        "--server takes HOST:PORT, such as localhost:%s",
        KeygramServer.DEFAULT_PORT);
    this.target = target;
    this.model = model;
    client = KeygramClient.connect(target);
  }

  /** Makes a call, and puts its failure in plain words. */
  <T> T call(Function<KeygramClient, T> call) throws IOException {
    try {
      return call.apply(client);
    } catch (StatusRuntimeException e) {
      Status status = e.getStatus();
      String cause =
          status.getCause() == null
              ? status.getDescription()
              : Throwables.getRootCause(e).getMessage();
      throw new IOException(
          target
              + ": "
              + (status.getCode() == Status.Code.UNAVAILABLE ? "can't reach the server: " : "")
              + cause,
          e);
    }
  }

  @Override
  public List<ScoredText> score(List<Line> lines, TypingOptions options) throws IOException {
    ScoreRequest.Builder request = ScoreRequest.newBuilder().setModel(model);
    request
        .getOptionsBuilder()
        .setOmitSentenceStart(!options.sentenceStart())
        .setOmitSentenceEnd(!options.sentenceEnd())
        .setNormalize(options.normalize())
        .setFlags(options.flags())
        .setMinConfidence((float) options.minConfidence());
    for (Line line : lines) {
      request.addInputs(
          line.tokens() == null
              ? Input.newBuilder().setText(line.text())
              : Input.newBuilder().setTokens(Tokens.newBuilder().addAllTokens(line.tokens())));
    }
    return call(server -> server.score(request.build())).getResultsList().stream()
        .map(RemoteBackend::scoredText)
        .toList();
  }

  private static ScoredText scoredText(ScoredInput input) {
    List<Span> spans =
        input.getTokensList().stream()
            .filter(token -> token.getEnd() > 0)
            .map(token -> new Span(token.getText(), token.getStart(), token.getEnd()))
            .toList();
    return new ScoredText(
        Lists.transform(input.getTokensList(), RemoteBackend::position),
        spans,
        input.hasSentenceEnd() ? position(input.getSentenceEnd()) : null);
  }

  private static Position position(TokenScore score) {
    Flag flag = score.getFlag();
    Correction correction =
        score.hasFlag()
            ? new Correction(
                flag.getKind() == FlagKind.FLAG_KIND_REAL_WORD,
                flag.getConfidence(),
                flag.getSuggestionsList())
            : null;
    return new Position(score.getLog10Prob(), score.getOrder(), score.getOov(), correction);
  }

  @Override
  public void close() {
    client.close();
  }
}
