package dev.keygram.server;

import dev.keygram.typing.TextScorer;
import dev.keygram.typing.TypingOptions;
import dev.keygram.v1.Input;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.ListModelsRequest;
import dev.keygram.v1.ListModelsResponse;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Context;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.Executor;

/** The RPCs. Each starts on a network thread, which must never wait. */
final class ScoringService extends KeygramServiceGrpc.KeygramServiceImplBase {
  private final Catalogue catalogue;
  private final Executor workers;

  ScoringService(Catalogue catalogue, Executor workers) {
    this.catalogue = catalogue;
    this.workers = workers;
  }

  /** Returns whether a request is small enough, at about a millisecond, for a network thread. */
  static boolean isQuick(int requestBytes, TypingOptions options) {
    return requestBytes <= (options.flags() ? 256 : 8192);
  }

  @Override
  public void listModels(ListModelsRequest request, StreamObserver<ListModelsResponse> responses) {
    ListModelsResponse.Builder response = ListModelsResponse.newBuilder();
    catalogue.all().forEach(model -> response.addModels(model.describe()));
    responses.onNext(response.build());
    responses.onCompleted();
  }

  @Override
  public void score(ScoreRequest request, StreamObserver<ScoreResponse> responses) {
    // With a handler, answering a cancelled call is no error.
    ((ServerCallStreamObserver<ScoreResponse>) responses).setOnCancelHandler(() -> {});
    try {
      HostedModel model = catalogue.get(request.getModel());
      TypingOptions options = Messages.options(request.getOptions());
      Runnable answer = Context.current().wrap(() -> answer(request, model, options, responses));
      if (model.isReadyFor(options) && isQuick(request.getSerializedSize(), options)) {
        answer.run();
      } else {
        workers.execute(answer);
      }
    } catch (RuntimeException e) {
      responses.onError(Failures.toStatus(e));
    }
  }

  private static void answer(
      ScoreRequest request,
      HostedModel model,
      TypingOptions options,
      StreamObserver<ScoreResponse> responses) {
    try {
      TextScorer scorer = model.scorer(options);
      ScoreResponse.Builder response = ScoreResponse.newBuilder();
      for (Input input : request.getInputsList()) {
        if (Context.current().isCancelled()) {
          return;
        }
        response.addResults(
            Messages.scoredInput(
                input.hasText()
                    ? scorer.scoreText(input.getText(), options)
                    : scorer.scoreTokens(input.getTokens().getTokensList(), options)));
      }
      responses.onNext(response.build());
      responses.onCompleted();
    } catch (RuntimeException e) {
      responses.onError(Failures.toStatus(e));
    }
  }

  @Override
  public StreamObserver<TypeRequest> type(StreamObserver<TypeResponse> responses) {
    return TypeCall.start(
        new FieldSession(catalogue), (ServerCallStreamObserver<TypeResponse>) responses, workers);
  }
}
