package dev.keygram.server.internal.request;

import static dev.keygram.server.internal.request.CodePoints.lengthOf;

import com.google.common.collect.Lists;
import dev.keygram.server.Limit;
import dev.keygram.server.internal.catalogue.Catalogue;
import dev.keygram.server.internal.catalogue.HostedModel;
import dev.keygram.typing.TextField;
import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.v1.DecodeRequest;
import dev.keygram.v1.DecodeResponse;
import dev.keygram.v1.Input;
import dev.keygram.v1.ListModelsResponse;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.PredictResponse;
import dev.keygram.v1.Query;
import dev.keygram.v1.RankRequest;
import dev.keygram.v1.RankResponse;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.SuggestQuery;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.SuggestResponse;
import dev.keygram.v1.TypeResponse;
import io.grpc.Context;
import io.grpc.Status;
import java.util.List;
import java.util.function.Function;

/**
 * Checks each unary request and returns the {@link Job} that answers it, or throws the status that
 * refuses it. Any number of threads may share it.
 */
public final class RequestPlanner {
  private static final int DEFAULT_PREDICTIONS = 5;

  private final Catalogue catalogue;
  private final Limits limits;

  public RequestPlanner(Catalogue catalogue, Limits limits) {
    this.catalogue = catalogue;
    this.limits = limits;
  }

  public TypeSession newSession() {
    return new TypeSession(catalogue, limits);
  }

  /** Returns a count that grows whenever a model is loaded or reloaded. */
  public long modelLoads() {
    return catalogue.loads();
  }

  public Job<ListModelsResponse> listModels() {
    return new Job<>(
        Job.Cost.INLINE,
        () ->
            ListModelsResponse.newBuilder()
                .addAllModels(Lists.transform(catalogue.all(), HostedModel::describe))
                .build());
  }

  public Job<ScoreResponse> score(ScoreRequest request) {
    CheckedOptions checkedOptions =
        new CheckedOptions(request.getModel(), request.getOptions(), catalogue, limits);
    limits.check(Limit.REQUEST_TOKENS, minTokenCount(request.getInputsList()));
    return new Job<>(
        checkedOptions.cost().max(Job.Cost.of(request.getSerializedSize(), checkedOptions.flags())),
        () -> {
          TextScorer scorer = checkedOptions.scorer();
          checkRawTextTokens(request.getInputsList(), scorer);
          TypingOptions options = checkedOptions.typingOptions();
          ScoreResponse.Builder response = ScoreResponse.newBuilder();
          for (Input input : request.getInputsList()) {
            if (Context.current().isCancelled()) {
              throw Status.CANCELLED.asRuntimeException();
            }
            response.addResults(
                ProtoMessages.scoredInput(
                    input.hasText()
                        ? scorer.scoreText(input.getText(), options)
                        : scorer.scoreTokens(input.getTokens().getTokensList(), options)));
          }
          return response.build();
        });
  }

  /**
   * Returns the inputs' token count without tokenizing: a raw text or an empty input counts as one.
   */
  private long minTokenCount(List<Input> inputs) {
    long count = 0;
    for (Input input : inputs) {
      count += Math.max(1, limits.checkTokens(input.getTokens().getTokensList()));
    }
    return count;
  }

  /**
   * Checks the token limit with raw texts included. They are tokenized only if they are long enough
   * to exceed it.
   */
  private void checkRawTextTokens(List<Input> inputs, TextScorer scorer) {
    long maxTokenCount = 0;
    for (Input input : inputs) {
      maxTokenCount += input.getTokens().getTokensCount() + (long) input.getText().length();
    }
    if (maxTokenCount > limits.get(Limit.REQUEST_TOKENS)) {
      limits.check(
          Limit.REQUEST_TOKENS,
          inputs.stream().mapToLong(input -> tokens(input, scorer).size()).sum());
    }
  }

  private static List<String> tokens(Input input, TextScorer scorer) {
    return input.hasText() ? scorer.tokenize(input.getText()) : input.getTokens().getTokensList();
  }

  public Job<PredictResponse> predict(PredictRequest request) {
    limits.check(Limit.TOKEN_LENGTH, request.getPrefix().length());
    Query query =
        Query.newBuilder()
            .setUnfinished(request.getPrefix())
            .setPredictions(request.getCount() == 0 ? DEFAULT_PREDICTIONS : request.getCount())
            .build();
    return planQuery(
        new CheckedOptions(request.getModel(), request.getOptions(), catalogue, limits),
        request.getContext(),
        Input.getDefaultInstance(),
        query,
        answer ->
            PredictResponse.newBuilder().addAllPredictions(answer.getPredictionsList()).build());
  }

  public Job<RankResponse> rank(RankRequest request) {
    return planQuery(
        new CheckedOptions(request.getModel(), request.getOptions(), catalogue, limits),
        request.getLeft(),
        request.getRight(),
        Query.newBuilder().addAllCandidates(request.getCandidatesList()).build(),
        answer -> RankResponse.newBuilder().addAllRanking(answer.getRankingList()).build());
  }

  public Job<DecodeResponse> decode(DecodeRequest request) {
    return planQuery(
        new CheckedOptions(request.getModel(), request.getOptions(), catalogue, limits),
        request.getLeft(),
        request.getRight(),
        Query.newBuilder().setSearch(request.getSearch()).build(),
        answer -> DecodeResponse.newBuilder().addAllPaths(answer.getPathsList()).build());
  }

  public Job<SuggestResponse> suggest(SuggestRequest request) {
    CheckedOptions options =
        new CheckedOptions(request.getModel(), request.getOptions(), catalogue, limits);
    Suggester suggester = new Suggester(options, request.getKeyboard(), limits);
    int length = lengthOf(request.getText());
    int cursor = request.hasCursor() ? request.getCursor() : length;
    if (Integer.compareUnsigned(cursor, length) > 0) {
      throw Statuses.invalid(
          "the cursor "
              + Integer.toUnsignedString(cursor)
              + " is not within the text's "
              + length
              + " code points");
    }
    SuggestQuery query =
        SuggestQuery.newBuilder()
            .addAllTouches(request.getTouchesList())
            .setCount(request.getCount())
            .build();
    Suggester.checkTouches(query, cursor, "before the cursor");
    // Someone is waiting at a keyboard, so no size puts this behind the batches.
    Job.Cost cost =
        Job.Cost.of(request.getSerializedSize() - request.getHistory().size(), false)
            .min(Job.Cost.INTERACTIVE)
            .max(suggester.check(query))
            .max(suggester.check(request.getHistory(), List.of()));
    return new Job<>(
        cost.max(options.cost()),
        () -> {
          suggester.setHistory(request.getHistory());
          return suggester.suggest(request.getText(), cursor, query).build();
        });
  }

  /**
   * Plans a query between a left and a right context. It runs on a temporary text field, so that
   * unary calls and streams give the same results.
   */
  private <R> Job<R> planQuery(
      CheckedOptions checkedOptions,
      Input left,
      Input right,
      Query query,
      Function<TypeResponse.Builder, R> toResponse) {
    CheckedQuery checkedQuery =
        new CheckedQuery(query, minTokenCount(List.of(left, right)), checkedOptions, limits);
    int bytes = left.getSerializedSize() + right.getSerializedSize() + query.getSerializedSize();
    return new Job<>(
        checkedOptions.cost().max(checkedQuery.cost()).max(Job.Cost.of(bytes, false)),
        () -> {
          TextScorer scorer = checkedOptions.scorer();
          checkRawTextTokens(List.of(left, right), scorer);
          TextField field =
              scorer.newField(
                  left.hasText() || right.hasText()
                      ? checkedOptions.typingOptionsWithoutFlags().normalized()
                      : checkedOptions.typingOptionsWithoutFlags());
          field.replace(0, 0, tokens(left, scorer));
          int cursor = field.size();
          field.replace(cursor, cursor, tokens(right, scorer));
          return toResponse.apply(
              checkedQuery.answer(field.at(cursor, cursor), TypeResponse.newBuilder()));
        });
  }
}
