package dev.keygram.client;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.history.TypingHistory;
import dev.keygram.transport.spi.Pem;
import dev.keygram.v1.DecodeRequest;
import dev.keygram.v1.DecodeResponse;
import dev.keygram.v1.Input;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.ListModelsRequest;
import dev.keygram.v1.Model;
import dev.keygram.v1.Open;
import dev.keygram.v1.PredictRequest;
import dev.keygram.v1.PredictResponse;
import dev.keygram.v1.RankRequest;
import dev.keygram.v1.RankResponse;
import dev.keygram.v1.ScoreOptions;
import dev.keygram.v1.ScoreRequest;
import dev.keygram.v1.ScoreResponse;
import dev.keygram.v1.ScoredInput;
import dev.keygram.v1.SuggestRequest;
import dev.keygram.v1.SuggestResponse;
import io.grpc.StatusRuntimeException;
import io.grpc.netty.shaded.io.grpc.netty.GrpcSslContexts;
import io.grpc.netty.shaded.io.netty.handler.ssl.SslContextBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * A connection to one server or to its replicas. Any number of threads may share it, and one is
 * enough for a process.
 *
 * <pre>{@code
 * try (KeygramClient client = KeygramClient.connect("localhost:50051")) {
 *   double log10Prob = client.score("", "Good morning!").getLog10Prob();
 * }
 * }</pre>
 *
 * <p>Calls go round-robin to the healthy replicas. One that loses its server is tried again, with
 * back-off, until its deadline. A call fails with a {@link StatusRuntimeException}. Futures
 * complete on a network thread, so what is chained to them must not block. Cancelling one cancels
 * its call. An empty model name means the server's default model.
 */
public final class KeygramClient implements AutoCloseable {
  private final SharedChannel shared;

  private KeygramClient(SharedChannel shared) {
    this.shared = shared;
  }

  /** Connects in plain text, when the first call is made. The target is as for {@link #builder}. */
  public static KeygramClient connect(String target) {
    return builder(target).build();
  }

  /**
   * Takes {@code HOST:PORT}, several of those with commas between them, or {@code
   * dns:///NAME:PORT}. Each address of a name is a replica.
   */
  public static Builder builder(String target) {
    return new Builder(target);
  }

  /** Describes the server's models. The first is its default. */
  public List<Model> listModels() {
    return shared
        .call(KeygramServiceGrpc.getListModelsMethod(), ListModelsRequest.getDefaultInstance())
        .await()
        .getModelsList();
  }

  /** Scores one sentence of raw text. */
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
    return shared.call(KeygramServiceGrpc.getScoreMethod(), request).await();
  }

  /** Scores a batch. */
  public CompletableFuture<ScoreResponse> scoreAsync(ScoreRequest request) {
    return shared.call(KeygramServiceGrpc.getScoreMethod(), request);
  }

  /** Predicts words, and waits for the answer. */
  public PredictResponse predict(PredictRequest request) {
    return shared.call(KeygramServiceGrpc.getPredictMethod(), request).await();
  }

  /** Predicts words. */
  public CompletableFuture<PredictResponse> predictAsync(PredictRequest request) {
    return shared.call(KeygramServiceGrpc.getPredictMethod(), request);
  }

  /** Ranks candidates, and waits for the answer. */
  public RankResponse rank(RankRequest request) {
    return shared.call(KeygramServiceGrpc.getRankMethod(), request).await();
  }

  /** Ranks candidates. */
  public CompletableFuture<RankResponse> rankAsync(RankRequest request) {
    return shared.call(KeygramServiceGrpc.getRankMethod(), request);
  }

  /** Decodes a lattice or a reading, and waits for the answer. */
  public DecodeResponse decode(DecodeRequest request) {
    return shared.call(KeygramServiceGrpc.getDecodeMethod(), request).await();
  }

  /** Decodes a lattice or a reading. */
  public CompletableFuture<DecodeResponse> decodeAsync(DecodeRequest request) {
    return shared.call(KeygramServiceGrpc.getDecodeMethod(), request);
  }

  /** Says what a keyboard should show at the end of a text, and what a space would commit there. */
  public SuggestResponse suggest(String model, String text) {
    return suggest(SuggestRequest.newBuilder().setModel(model).setText(text).build());
  }

  /** Suggests at a cursor, and waits for the answer. */
  public SuggestResponse suggest(SuggestRequest request) {
    return shared.call(KeygramServiceGrpc.getSuggestMethod(), request).await();
  }

  /** Suggests at a cursor. */
  public CompletableFuture<SuggestResponse> suggestAsync(SuggestRequest request) {
    return shared.call(KeygramServiceGrpc.getSuggestMethod(), request);
  }

  /** Opens a stream for an empty field of ordinary text: normalized, flagged and not yet ended. */
  public TypingStream openStream(String model) {
    return openStream(ordinaryField(model));
  }

  /** Opens a stream with the given model, options and first tokens. */
  public TypingStream openStream(Open open) {
    return openStream(open, new TypingHistory());
  }

  /**
   * Opens a stream of tokens that suggests by a user's history, which their other streams may
   * share.
   */
  public TypingStream openStream(Open open, TypingHistory history) {
    return new TypingStream(shared, open, history);
  }

  /** Opens a stream for an empty field of raw text, which is flagged and not yet ended. */
  public RawTextStream openRawText(String model) {
    return openRawText(ordinaryField(model), new TypingHistory());
  }

  /**
   * Opens a stream of raw text with the given model, options, keyboard and first text. It suggests
   * by a user's history, which their other streams may share.
   */
  public RawTextStream openRawText(Open open, TypingHistory history) {
    RawTextStream field = new RawTextStream(shared, open, history);
    field.append(open.getText());
    return field;
  }

  /** Opens an empty, flagged field for a keyboard, with three suggestions at each key. */
  public KeyboardSession openKeyboard(String model, TypingHistory history) {
    return openKeyboard(ordinaryField(model), history, 0);
  }

  /**
   * Opens a field for a keyboard, with the cursor at the end of its first text.
   *
   * @param suggestions the most to give at each key. 0 means 3
   */
  public KeyboardSession openKeyboard(Open open, TypingHistory history, int suggestions) {
    checkArgument(suggestions >= 0, "the number of suggestions can't be negative");
    return new KeyboardSession(shared, open, history, suggestions);
  }

  private static Open ordinaryField(String model) {
    return Open.newBuilder()
        .setModel(model)
        .setOptions(
            ScoreOptions.newBuilder().setNormalize(true).setFlags(true).setOmitSentenceEnd(true))
        .build();
  }

  /**
   * Returns the {@code String} index in a text of a token's start or end, which count code points.
   */
  public static int stringIndex(String text, int offset) {
    return text.offsetByCodePoints(0, offset);
  }

  /** Gives calls and edits a moment to finish, and then cancels them. */
  @Override
  public void close() {
    shared.close();
  }

  /** Sets up a client. A bad setting is refused at once. */
  public static final class Builder {
    private final String target;
    private @Nullable SslContextBuilder tls;
    private @Nullable String token;
    private Duration deadline = Duration.ofSeconds(10);
    private int maxPendingCalls = 10_000;
    private int maxPendingEdits = 10_000;

    private Builder(String target) {
      this.target = ReplicaNameResolverProvider.target(target);
    }

    /** Uses TLS, and trusts the authorities that the JDK does. */
    @CanIgnoreReturnValue
    public Builder tls() {
      tlsSettings();
      return this;
    }

    /** Uses TLS, and trusts only the authorities in a PEM file. */
    @CanIgnoreReturnValue
    public Builder tls(Path authorities) throws IOException {
      tlsSettings().trustManager(Pem.certificates(authorities));
      return this;
    }

    /**
     * Uses TLS, and shows the server a certificate chain. Its key is unencrypted PKCS #8, and both
     * are PEM.
     */
    @CanIgnoreReturnValue
    public Builder certificate(Path certificate, Path key) throws IOException {
      Pem.Identity identity = Pem.identity(certificate, key);
      tlsSettings().keyManager(identity.key(), identity.chain());
      return this;
    }

    @CanIgnoreReturnValue
    private SslContextBuilder tlsSettings() {
      tls = tls == null ? GrpcSslContexts.forClient() : tls;
      return tls;
    }

    /** Sends a bearer token with each call. */
    @CanIgnoreReturnValue
    public Builder token(String token) {
      checkArgument(token.matches("[!-~]+"), "a token is printable ASCII without spaces");
      this.token = token;
      return this;
    }

    /**
     * Sets how long a call or an edit may wait for its answer, over all its attempts. The default
     * is 10 seconds.
     */
    @CanIgnoreReturnValue
    public Builder deadline(Duration deadline) {
      checkArgument(
          deadline.compareTo(Duration.ZERO) > 0 && deadline.toDays() <= 365,
          "the deadline must be above 0, and at most a year");
      this.deadline = deadline;
      return this;
    }

    /**
     * Bounds the client's unanswered calls, and each stream's unanswered requests. One more is
     * refused with {@code RESOURCE_EXHAUSTED}. Each default is 10,000.
     */
    @CanIgnoreReturnValue
    public Builder maxPending(int calls, int editsInAStream) {
      checkArgument(calls > 0 && editsInAStream > 0, "each bound must be at least 1");
      maxPendingCalls = calls;
      maxPendingEdits = editsInAStream;
      return this;
    }

    /** Returns a client, which connects when the first call is made. */
    public KeygramClient build() {
      return new KeygramClient(
          new SharedChannel(
              Channels.open(target, tls, token), deadline, maxPendingCalls, maxPendingEdits));
    }
  }
}
