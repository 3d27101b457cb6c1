package dev.keygram.client;

import dev.keygram.v1.Input;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.ListModelsRequest;
import dev.keygram.v1.Model;
import dev.keygram.v1.Open;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.ScoredInput;
import io.grpc.ManagedChannel;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.shaded.io.grpc.netty.NettyChannelBuilder;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * A connection to a server. Any number of threads may share it, and one is enough for a process.
 *
 * <pre>{@code
 * try (KeygramClient client = KeygramClient.connect("localhost:50051")) {
 *   double log10Prob = client.score("", "Good morning!").getLog10Prob();
 * }
 * }</pre>
 *
 * <p>A call fails with a {@link StatusRuntimeException}. Futures complete on a network thread, so
 * what is chained to them must not block.
 */
public final class KeygramClient implements AutoCloseable {
  private static final int CLOSE_SECONDS = 2;

  private final ManagedChannel channel;
  private final KeygramServiceGrpc.KeygramServiceStub stub;

  private KeygramClient(ManagedChannel channel) {
    this.channel = channel;
    stub = KeygramServiceGrpc.newStub(channel);
  }

  /** Connects to {@code HOST:PORT} in plain text, when the first call is made. */
  public static KeygramClient connect(String target) {
    // A response is some ten times the size of its request.
    return new KeygramClient(
        NettyChannelBuilder.forTarget(target)
            .usePlaintext()
            .directExecutor()
            .maxInboundMessageSize(Integer.MAX_VALUE)
            .build());
  }

  /** Describes the server's models. The first is its default. */
  public List<Model> listModels() {
    return KeygramServiceGrpc.newBlockingStub(channel)
        .listModels(ListModelsRequest.getDefaultInstance())
        .getModelsList();
  }

  /** Scores one sentence of raw text. An empty name means the default model. */
  public ScoredInput score(String model, String text) {
    return score(
            ScoreRequest.newBuilder()
                .setModel(model)
                .addInputs(Input.newBuilder().setText(text))
                .build())
        .getResults(0);
  }

  /** Scores a batch, and waits for the answer. */
  public ScoreResponse score(ScoreRequest request) {
    return KeygramServiceGrpc.newBlockingStub(channel).score(request);
  }

  /** Scores a batch. Cancelling the future cancels the call. */
  public CompletableFuture<ScoreResponse> scoreAsync(ScoreRequest request) {
    UnaryCall<ScoreRequest, ScoreResponse> call = new UnaryCall<>();
    stub.score(request, call);
    return call;
  }

  /** Opens a stream for an empty field of ordinary text: normalized, flagged and not yet ended. */
  public TypingStream openStream(String model) {
    return openStream(
        Open.newBuilder()
            .setModel(model)
            .setOptions(
                ScoreOptions.newBuilder()
                    .setNormalize(true)
                    .setFlags(true)
                    .setOmitSentenceEnd(true))
            .build());
  }

  /** Opens a stream with the given model, options and first tokens. */
  public TypingStream openStream(Open open) {
    return new TypingStream(stub, open);
  }

  /**
   * Returns the {@code String} index in a text of a token's start or end, which count code points.
   */
  public static int stringIndex(String text, int offset) {
    return text.offsetByCodePoints(0, offset);
  }

  /** Gives calls a moment to finish, and then cancels them. */
  @Override
  public void close() {
    try {
      channel.shutdown().awaitTermination(CLOSE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    channel.shutdownNow();
  }
}
