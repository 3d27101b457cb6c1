package dev.keygram.cli.internal.text;

import com.google.common.base.Enums;
import com.google.common.collect.Lists;
import com.google.protobuf.ByteString;
import dev.keygram.cli.internal.console.FlagText;
import dev.keygram.cli.internal.options.ConnectOptions;
import dev.keygram.cli.internal.options.ModelOptions;
import dev.keygram.client.KeygramClient;
import dev.keygram.history.TypingHistory;
import dev.keygram.typing.Correction;
import dev.keygram.typing.Guess;
import dev.keygram.typing.Position;
import dev.keygram.typing.Route;
import dev.keygram.typing.ScoredText;
import dev.keygram.typing.Span;
import dev.keygram.typing.keyboard.Suggestion;
import dev.keygram.typing.keyboard.Suggestions;
import dev.keygram.typing.keyboard.Touch;
import dev.keygram.v1.DecodeRequest;
import dev.keygram.v1.Flag;
import dev.keygram.v1.FlagKind;
import dev.keygram.v1.Input;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.Search;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.TokenScore;
import dev.keygram.v1.Tokens;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Function;

/** Answers on a server, through the Java client. */
final class RemoteBackend implements Backend {
  /**
   * Enough calls at once to hide the round trip, and few enough to leave room for other clients.
   */
  private static final int CALLS_IN_FLIGHT = 16;

  /** More code points than a server reads before a cursor, so that a line may be of any length. */
  private static final int SENT_CODE_POINTS = 512;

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
    } catch (StatusRuntimeException | CompletionException e) {
      throw connect.explain(e);
    }
  }

  private static Input.Builder input(Line line) {
    return line.tokens() == null
        ? Input.newBuilder().setText(line.text())
        : Input.newBuilder().setTokens(Tokens.newBuilder().addAllTokens(line.tokens()));
  }

  @Override
  public List<Guess> predict(Line context, String prefix, int count, boolean offerBlocked)
      throws IOException {
    PredictRequest request =
        PredictRequest.newBuilder()
            .setModel(model)
            .setOptions(options.toBuilder().setOfferBlockedWords(offerBlocked))
            .setContext(input(context))
            .setPrefix(prefix)
            .setCount(count)
            .build();
    return Lists.transform(
        call(server -> server.predict(request)).getPredictionsList(),
        word -> new Guess(word.getText(), word.getLog10Prob()));
  }

  @Override
  public List<Route> convert(String reading, Converting converting) throws IOException {
    DecodeRequest request =
        DecodeRequest.newBuilder()
            .setModel(model)
            .setOptions(
                options.toBuilder()
                    .setOfferBlockedWords(converting.offerBlocked())
                    .addAllFuzzyPairs(converting.fuzzyPairs()))
            .setSearch(
                Search.newBuilder()
                    .setReading(reading)
                    .setCount(converting.count())
                    .setBeam(converting.beam()))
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
            .setOfferBlockedWords(scoring.offerBlocked())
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
                FlagText.tokenCount(flag),
                flag.getSuggestionsList())
            : null;
    return new Position(score.getLog10Prob(), score.getOrder(), score.getOov(), correction);
  }

  @Override
  public List<Suggestions> suggest(List<Typed> lines, Suggesting suggesting) throws IOException {
    TypingHistory history = suggesting.history();
    SuggestRequest shared =
        SuggestRequest.newBuilder()
            .setModel(model)
            .setOptions(
                options.toBuilder()
                    .addAllUserWords(suggesting.userWords())
                    .setOfferBlockedWords(suggesting.offerBlocked()))
            .setCount(suggesting.count())
            .setKeyboard(suggesting.keyboard().toMessage())
            .setHistory(history == null ? ByteString.EMPTY : ByteString.copyFrom(history.toBytes()))
            .build();
    List<Suggestions> answers = new ArrayList<>();
    for (List<Typed> some : Lists.partition(lines, CALLS_IN_FLIGHT)) {
      List<CompletableFuture<Suggestions>> calls =
          some.stream().map(line -> suggest(line, shared)).toList();
      answers.addAll(call(unused -> calls.stream().map(CompletableFuture::join).toList()));
    }
    return answers;
  }

  private CompletableFuture<Suggestions> suggest(Typed line, SuggestRequest shared) {
    int skipped = Math.max(0, line.length() - SENT_CODE_POINTS);
    SuggestRequest.Builder request =
        shared.toBuilder()
            .setText(line.text().substring(line.text().offsetByCodePoints(0, skipped)));
    List<Touch> touches = line.touches();
    for (Touch touch :
        touches.subList(Math.max(0, touches.size() - SENT_CODE_POINTS), touches.size())) {
      request.addTouchesBuilder().setX(touch.x()).setY(touch.y());
    }
    return client
        .suggestAsync(request.build())
        .thenApply(
            answer ->
                new Suggestions(
                    skipped + answer.getStart(),
                    skipped + answer.getEnd(),
                    answer.getOnSpace(),
                    Lists.transform(answer.getSuggestionsList(), RemoteBackend::suggestion)));
  }

  private static Suggestion suggestion(dev.keygram.v1.Suggestion offered) {
    String name = offered.getKind().name().replace("SUGGESTION_KIND_", "");
    // A later server may have kinds that this release lacks, and any of them changes the text.
    Suggestion.Kind kind =
        Enums.getIfPresent(Suggestion.Kind.class, name).or(Suggestion.Kind.CORRECTION);
    return new Suggestion(offered.getText(), kind, offered.getLog10Score());
  }

  @Override
  public void close() {
    client.close();
  }
}
