package dev.keygram.client;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.Edit;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One field of tokens on a server. Edits return at once and are answered in order, and the stream
 * keeps the current scores and flags. It is thread-safe.
 *
 * <pre>{@code
 * try (TypingStream field = client.openStream("")) {
 *   field.append("a", "letter", "form", "home");
 *   Map<Integer, Flag> flags = field.await().flags();
 * }
 * }</pre>
 *
 * <p>If it loses its server, it replays its text on another, with no edit lost or applied twice. If
 * a server refuses an edit, or none answers within the deadline, the unanswered edits and all later
 * ones fail. {@link #tokens()} still has the whole text, for opening another stream.
 */
public final class TypingStream implements AutoCloseable {
  /** Also guards the tokens. */
  private final ResumableStream<FieldView> stream;

  private final List<String> tokens = new ArrayList<>();

  TypingStream(SharedChannel shared, Open open, TypingHistory history) {
    checkArgument(!open.hasText(), "a stream of tokens can't open with raw text; use openRawText");
    stream = new ResumableStream<>(shared, open, new TokenMirror(), history);
    submit(0, 0, open.getTokensList(), null);
  }

  /** Adds tokens at the end. The future gives the positions that changed. */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> append(String... added) {
    synchronized (stream) {
      return replace(tokens.size(), tokens.size(), List.of(added));
    }
  }

  /** Removes the last token, if there is one. */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> backspace() {
    synchronized (stream) {
      return replace(Math.max(0, tokens.size() - 1), tokens.size(), List.of());
    }
  }

  /**
   * Replaces the tokens {@code [start, end)}. If it throws, the edit is not made and the stream is
   * unharmed.
   *
   * @throws IndexOutOfBoundsException if the field has no such range
   * @throws StatusRuntimeException if too many requests are unanswered
   */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> replace(int start, int end, List<String> added) {
    return submit(start, end, added, null);
  }

  /**
   * Replaces a range, and in the same round trip asks for predictions, a ranking, a decode or
   * suggestions. If the server refuses the query, this future fails but the edit is made.
   */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> replace(
      int start, int end, List<String> added, Query query) {
    return submit(start, end, added, query);
  }

  /**
   * Asks about the field as every edit so far leaves it. If the server refuses, only this future
   * fails.
   */
  public CompletableFuture<TypeResponse> query(Query query) {
    return stream.query(query, List.of());
  }

  /** Teaches the stream's history at once, and the server's copy of it before any later query. */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> learn(HistoryEvent event) {
    return stream.query(Query.getDefaultInstance(), List.of(event));
  }

  @CanIgnoreReturnValue
  private CompletableFuture<TypeResponse> submit(
      int start, int end, List<String> added, @Nullable Query query) {
    Edit edit = Edit.newBuilder().setStart(start).setEnd(end).addAllTokens(added).build();
    TypeRequest.Builder request = TypeRequest.newBuilder().setEdit(edit);
    synchronized (stream) {
      stream.checkCapacity();
      Objects.checkFromToIndex(start, end, tokens.size());
      Splicing.replace(tokens, start, end, edit.getTokensList());
      return stream.send(query == null ? request : request.setQuery(query));
    }
  }

  /** Returns the tokens after every edit so far, answered or not. */
  public List<String> tokens() {
    synchronized (stream) {
      return List.copyOf(tokens);
    }
  }

  /** Returns the field as of the last answered edit, without waiting. */
  public FieldView view() {
    return stream.view();
  }

  /**
   * Waits until every edit so far is answered, and returns the field.
   *
   * @throws StatusRuntimeException if the stream has failed, or the thread is interrupted
   */
  @CanIgnoreReturnValue
  public FieldView await() {
    return stream.await();
  }

  /** Ends the stream. Edits that were made before this are still answered. */
  @Override
  public void close() {
    stream.close();
  }
}
