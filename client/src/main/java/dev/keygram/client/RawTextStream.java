package dev.keygram.client;

import static com.google.common.base.Preconditions.checkArgument;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.StatusRuntimeException;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/**
 * One field of raw text on a server, which tokenizes it. Edits return at once and are answered in
 * order, and the stream keeps the current scores and flags. Offsets count code points, as in the
 * protocol, except in {@link #replaceChars}. It is thread-safe.
 *
 * <pre>{@code
 * try (RawTextStream field = client.openRawText("")) {
 *   field.append("a letter form home.");
 *   List<TokenScore> flagged = field.await().flagged();
 * }
 * }</pre>
 *
 * <p>It loses its server and fails as a {@link TypingStream} does, and {@link #text()} then still
 * has the whole text. A server that is too old for raw text fails it with {@code UNIMPLEMENTED}.
 * {@link KeyboardSession} adds a cursor, touches and autocorrection.
 */
public final class RawTextStream implements AutoCloseable {
  /** Also guards the text. */
  final ResumableStream<RawTextView> stream;

  final TextBuffer text = new TextBuffer();

  /** Starts empty. The caller sends the open's text as the first edit. */
  RawTextStream(SharedChannel shared, Open open, TypingHistory history) {
    checkArgument(open.getTokensCount() == 0, "a stream of raw text can't open with tokens");
    TextBuffer.checkWellFormed(open.getText());
    stream = new ResumableStream<>(shared, open, new RawTextMirror(), history);
  }

  /** Adds text at the end. The future gives the scores that changed. */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> append(String added) {
    synchronized (stream) {
      return replace(text.length(), text.length(), added);
    }
  }

  /**
   * Replaces the code points {@code [start, end)}. If it throws, the edit is not made and the
   * stream is unharmed.
   *
   * @throws IndexOutOfBoundsException if the text has no such range
   * @throws IllegalArgumentException if {@code added} has half of a surrogate pair
   * @throws StatusRuntimeException if too many requests are unanswered
   */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> replace(int start, int end, String added) {
    return submit(TypeRequest.newBuilder().setTextEdit(TextBuffer.edit(start, end, added)));
  }

  /**
   * Replaces a range, and in the same round trip asks about the new text. If the server refuses the
   * query, this future fails but the edit is made.
   */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> replace(int start, int end, String added, Query query) {
    return submit(
        TypeRequest.newBuilder().setTextEdit(TextBuffer.edit(start, end, added)).setQuery(query));
  }

  /**
   * Replaces a range of {@code String} indexes in {@link #text()}.
   *
   * @throws IllegalArgumentException if an index is inside a surrogate pair
   */
  @CanIgnoreReturnValue
  public CompletableFuture<TypeResponse> replaceChars(int start, int end, String added) {
    synchronized (stream) {
      return replace(text.offset(start), text.offset(end), added);
    }
  }

  /** Sends a request that has a text edit. */
  CompletableFuture<TypeResponse> submit(TypeRequest.Builder request) {
    synchronized (stream) {
      stream.checkCapacity();
      text.apply(request.getTextEdit());
      return stream.send(request);
    }
  }

  /**
   * Asks about the text as every edit so far leaves it. If the server refuses, only this future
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

  /** Returns the text after every edit so far, answered or not. */
  public String text() {
    synchronized (stream) {
      return text.toString();
    }
  }

  /** Returns the index in {@link #text()} of a code point offset. */
  public int stringIndex(int offset) {
    synchronized (stream) {
      return text.stringIndex(offset);
    }
  }

  /** Returns the code point offset of an index in {@link #text()}. */
  public int offset(int stringIndex) {
    synchronized (stream) {
      return text.offset(stringIndex);
    }
  }

  /** Returns a copy of the field as of the last answered edit, without waiting. */
  public RawTextView view() {
    return stream.view();
  }

  /**
   * Waits until every edit so far is answered, and returns a copy of the field.
   *
   * @throws StatusRuntimeException if the stream has failed, or the thread is interrupted
   */
  @CanIgnoreReturnValue
  public RawTextView await() {
    return stream.await();
  }

  /** Ends the stream. Edits that were made before this are still answered. */
  @Override
  public void close() {
    stream.close();
  }
}
