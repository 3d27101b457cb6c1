package dev.keygram.client;

import static com.google.common.base.Preconditions.checkState;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.v1.Edit;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.Open;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/**
 * One text field on a server. Edits return at once and are answered in order, and the stream keeps
 * the current scores and flags. It is thread-safe.
 *
 * <pre>{@code
 * try (TypingStream field = client.openStream("")) {
 *   field.append("a", "letter", "form", "home");
 *   Map<Integer, Flag> flags = field.await().flags();
 * }
 * }</pre>
 *
 * <p>If the stream fails, so do its unanswered edits and all later ones. {@link #tokens()} still
 * has the whole text, for opening another.
 */
public final class TypingStream implements AutoCloseable {
  private record Pending(long sequence, Edit edit, CompletableFuture<TypeResponse> answer) {}

  private final StreamObserver<TypeRequest> requests;

  // Guarded by this.
  private final List<String> tokens = new ArrayList<>();
  private final FieldMirror mirror = new FieldMirror();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private long sequence;
  private @Nullable StatusRuntimeException failure;
  private boolean closed;

  TypingStream(KeygramServiceGrpc.KeygramServiceStub stub, Open open) {
    requests = stub.type(new Responses());
    submit(
        Edit.newBuilder().addAllTokens(open.getTokensList()).build(),
        TypeRequest.newBuilder().setOpen(open));
  }

  /** Adds tokens at the end. The future gives the positions that changed. */
  @CanIgnoreReturnValue
  public synchronized CompletableFuture<TypeResponse> append(String... added) {
    return replace(tokens.size(), tokens.size(), List.of(added));
  }

  /** Removes the last token, if there is one. */
  @CanIgnoreReturnValue
  public synchronized CompletableFuture<TypeResponse> backspace() {
    return replace(Math.max(0, tokens.size() - 1), tokens.size(), List.of());
  }

  /**
   * Replaces the tokens {@code [start, end)}.
   *
   * @throws IndexOutOfBoundsException if the field has no such range; the stream is unharmed
   */
  @CanIgnoreReturnValue
  public synchronized CompletableFuture<TypeResponse> replace(
      int start, int end, List<String> added) {
    checkState(!closed, "the stream is closed");
    Objects.checkFromToIndex(start, end, tokens.size());
    Edit edit = Edit.newBuilder().setStart(start).setEnd(end).addAllTokens(added).build();
    return submit(edit, TypeRequest.newBuilder().setEdit(edit));
  }

  @CanIgnoreReturnValue
  private synchronized CompletableFuture<TypeResponse> submit(
      Edit edit, TypeRequest.Builder request) {
    FieldMirror.replace(tokens, edit, edit.getTokensList());
    if (failure != null) {
      return CompletableFuture.failedFuture(failure);
    }
    CompletableFuture<TypeResponse> answer = new CompletableFuture<>();
    pending.add(new Pending(++sequence, edit, answer));
    requests.onNext(request.setSequence(sequence).build());
    return answer;
  }

  /** Returns the tokens after every edit so far, answered or not. */
  public synchronized List<String> tokens() {
    return List.copyOf(tokens);
  }

  /** Returns the field as of the last answered edit, without waiting. */
  public synchronized FieldView view() {
    return mirror.view();
  }

  /**
   * Waits until every edit so far is answered, and returns the field.
   *
   * @throws StatusRuntimeException if the stream has failed, or the thread is interrupted
   */
  public synchronized FieldView await() {
    long last = sequence;
    try {
      while (!pending.isEmpty() && pending.element().sequence() <= last) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Status.CANCELLED.withDescription("interrupted").withCause(e).asRuntimeException();
    }
    if (failure != null) {
      throw failure.getStatus().asRuntimeException();
    }
    return view();
  }

  /** Ends the stream. Edits that were made before this are still answered. */
  @Override
  public synchronized void close() {
    if (!closed && failure == null) {
      requests.onCompleted();
    }
    closed = true;
  }

  private final class Responses implements StreamObserver<TypeResponse> {
    @Override
    public void onNext(TypeResponse response) {
      Pending answered;
      synchronized (TypingStream.this) {
        checkState(
            pending.element().sequence() == response.getSequence(),
            "the server answered out of turn");
        mirror.apply(pending.element().edit(), response);
        answered = pending.remove();
        TypingStream.this.notifyAll();
      }
      answered.answer().complete(response);
    }

    @Override
    public void onError(Throwable cause) {
      StatusRuntimeException status = Status.fromThrowable(cause).asRuntimeException();
      List<Pending> unanswered;
      synchronized (TypingStream.this) {
        failure = status;
        unanswered = List.copyOf(pending);
        pending.clear();
        TypingStream.this.notifyAll();
      }
      unanswered.forEach(edit -> edit.answer().completeExceptionally(status));
    }

    @Override
    public void onCompleted() {
      synchronized (TypingStream.this) {
        if (closed && pending.isEmpty()) {
          return;
        }
      }
      onError(
          Status.UNAVAILABLE.withDescription("the server ended the stream").asRuntimeException());
    }
  }
}
