package dev.keygram.cli.internal.text;

import com.google.common.collect.Lists;
import dev.keygram.cli.internal.options.ConnectOptions;
import dev.keygram.cli.internal.options.ModelOptions;
import dev.keygram.client.KeygramClient;
import dev.keygram.typing.Correction;
import dev.keygram.typing.Guess;
import dev.keygram.typing.Position;
import dev.keygram.typing.Route;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import dev.keygram.v1.DecodeRequest;
import dev.keygram.v1.Flag;
import dev.keygram.v1.FlagKind;
import dev.keygram.v1.Input;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.Search;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.Tokens;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Answers on a server, through the Java client. */
final class RemoteBackend implements Backend {

  private final ConnectOptions connect;
  private final String model;
  private final ScoreOptions options;
  private final KeygramClient client;

  RemoteBackend(ConnectOptions connect, ModelOptions chosen) throws IOException {
    this.connect = connect;
    model = chosen.name();
    options = chosen.remoteOptions();
    client = connect.patientClient();
  }

  /** Makes a call, and puts its failure in plain words. */
  private <T> T call(Function<KeygramClient, T> call) throws IOException {
    try {
      return call.apply(client);
    } catch (StatusRuntimeException e) {
      throw connect.explain(e);
    }
  }

  private static Input.Builder input(Line line) {
    return line.tokens() == null
        ? Input.newBuilder().setText(line.text())
        : Input.newBuilder().setTokens(Tokens.newBuilder().addAllTokens(line.tokens()));
  }

  @Override
  public List<Guess> predict(Line context, String prefix, int count) throws IOException {
    PredictRequest request =
        PredictRequest.newBuilder()
            .setModel(model)
            .setOptions(options)
            .setContext(input(context))
            .setPrefix(prefix)
            .setCount(count)
            .build();
    return Lists.transform(
        call(server -> server.predict(request)).getPredictionsList(),
        word -> new Guess(word.getText(), word.getLog10Prob()));
  }

  @Override
  public List<Route> convert(String reading, int count, int beam) throws IOException {
    DecodeRequest request =
        DecodeRequest.newBuilder()
            .setModel(model)
            .setOptions(options)
            .setSearch(Search.newBuilder().setReading(reading).setCount(count).setBeam(beam))
            .build();
    return Lists.transform(
        call(server -> server.decode(request)).getPathsList(),
        path -> new Route(path.getReadingEndsList(), path.getTokensList(), path.getLog10Score()));
  }

  @Override
  public List<ScoredText> score(List<Line> lines, Scoring scoring) throws IOException {
    ScoreOptions.Builder asked =
        options.toBuilder()
            .setOmitSentenceStart(!scoring.sentenceStart())
            .setOmitSentenceEnd(!scoring.sentenceEnd())
            .setFlags(scoring.flags())
            .addAllUserWords(scoring.userWords());
    scoring
        .confusionSets()
        .forEach(set -> asked.addConfusionSets(Tokens.newBuilder().addAllTokens(set)));
    if (scoring.minConfidence() != null) {
      asked.setMinConfidence(scoring.minConfidence().floatValue());
    }
    ScoreRequest.Builder request = ScoreRequest.newBuilder().setModel(model).setOptions(asked);
    lines.forEach(line -> request.addInputs(input(line)));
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
                flag.getJoinsNext() ? 2 : 1,
                flag.getSuggestionsList())
            : null;
    return new Position(score.getLog10Prob(), score.getOrder(), score.getOov(), correction);
  }

  @Override
  public void close() {
    client.close();
  }
}
