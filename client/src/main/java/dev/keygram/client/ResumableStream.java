package dev.keygram.client;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.Open;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.Metadata;
import io.grpc.Status;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Sends requests over as many gRPC streams as it takes. Each stream opens with the tokens as of the
 * last answer, and then gets every unanswered request. A server keeps nothing of a stream that has
 * ended, so no edit is lost or applied twice. It is thread-safe.
 */
final class ResumableStream {
  /**
   * A healthy server may be slow on a request or a field larger than these, so its silence is not
   * taken for a stall.
   */
  private static final int SMALL_REQUEST_BYTES = 8192;

  private static final int SMALL_FIELD_TOKENS = 10_000;

  private record PendingRequest(
      TypeRequest request, long sentNanos, StatusFuture<TypeResponse> answer) {}

  private final SharedChannel shared;
  private final Open open;

  // Guarded by this.
  private final FieldMirror mirror = new FieldMirror();
  private final Deque<PendingRequest> pending = new ArrayDeque<>();
  private long sequence;
  private @Nullable Attempt attempt;
  private boolean retrying;
  private final RetryState retries;
  private int reopenings;
  private boolean closed;
  private boolean editFailed;
  private @Nullable Status failure;

  /**
   * Takes an {@code Open} with the model and the options, but no tokens. It connects at the first
   * request.
   */
  ResumableStream(SharedChannel shared, Open open) {
    this.shared = shared;
    retries = new RetryState(shared);
    this.open = open;
    shared.streams.add(this);
  }

  /** Throws unless there is room for another request. */
  synchronized void checkCapacity() {
    checkState(!closed, "the stream is closed");
    if (pending.size() >= shared.maxPendingEdits) {
      throw Status.RESOURCE_EXHAUSTED
          .withDescription(
              "the stream has "
                  + pending.size()
                  + " unanswered requests already, which is its bound")
          .asRuntimeException();
    }
  }

  synchronized StatusFuture<TypeResponse> send(TypeRequest.Builder request) {
    StatusFuture<TypeResponse> answer = new StatusFuture<>();
    if (failure != null) {
      answer.fail(failure);
      return answer;
    }
    PendingRequest next =
        new PendingRequest(request.setSequence(++sequence).build(), System.nanoTime(), answer);
    pending.add(next);
    if (attempt != null) {
      attempt.call.sendMessage(next.request());
    } else if (!retrying) {
      connect();
    }
    return answer;
  }

  private synchronized void connect() {
    retrying = false;
    if (failure == null && !editFailed && attempt == null) {
      // The stream must not inherit the deadline or cancellation of an RPC that the caller is
      // serving.
      Context.ROOT.run(() -> new Attempt().start());
    }
  }

  synchronized FieldView view() {
    return mirror.view();
  }

  /** Waits for every request so far, and throws if the stream has failed. */
  synchronized FieldView await() throws InterruptedException {
    for (long last = sequence;
        !pending.isEmpty() && pending.element().request().getSequence() <= last; ) {
      wait();
    }
    if (failure != null) {
      throw failure.asRuntimeException();
    }
    return view();
  }

  synchronized void close() {
    if (!closed && attempt != null) {
      attempt.call.halfClose();
    }
    closed = true;
    if (pending.isEmpty()) {
      shared.streams.remove(this);
    }
  }

  /**
   * Fails the oldest request if it is past its deadline, or reopens the stream if it has stalled.
   */
  void checkDeadline() {
    PendingRequest oldest;
    synchronized (this) {
      if (pending.isEmpty()) {
        return;
      }
      oldest = pending.element();
      long now = System.nanoTime();
      long waited = now - oldest.sentNanos();
      if (waited < shared.deadline.toNanos()) {
        if (attempt != null
            && isSmall(oldest.request())
            && shared.stalls.shouldReopen(
                Math.min(waited, now - attempt.lastResponseNanos), reopenings)) {
          reopenings++;
          cancelAttempt();
          connect();
        }
        return;
      }
      cancelAttempt();
      giveUpOldest();
    }
    failRequest(
        oldest,
        Status.DEADLINE_EXCEEDED.withDescription(
            "no server answered within " + shared.deadline.toMillis() + " ms"));
  }

  private boolean isSmall(TypeRequest request) {
    return !request.getQuery().hasSearch()
        && request.getSerializedSize() <= SMALL_REQUEST_BYTES
        && mirror.tokens().size() <= SMALL_FIELD_TOKENS;
  }

  /**
   * Gives up on the oldest request. If it is only a query the stream goes on, but after a lost edit
   * nothing more is sent.
   */
  private void giveUpOldest() {
    if (pending.element().request().hasEdit()) {
      editFailed = true;
      return;
    }
    takeOldest();
    if (!pending.isEmpty() && !retrying) {
      connect();
    }
  }

  @CanIgnoreReturnValue
  private PendingRequest takeOldest() {
    PendingRequest oldest = pending.remove();
    retries.reset();
    reopenings = 0;
    notifyAll();
    if (closed && pending.isEmpty()) {
      shared.streams.remove(this);
    }
    return oldest;
  }

  /** Fails a query by itself, and an edit with all that follows it. */
  private void failRequest(PendingRequest request, Status status) {
    if (request.request().hasEdit()) {
      fail(status);
    } else {
      request.answer().fail(status);
    }
  }

  private void cancelAttempt() {
    Attempt cancelled = attempt;
    attempt = null;
    if (cancelled != null) {
      cancelled.call.cancel("the client gave up this stream", null);
    }
  }

  /** Fails the unanswered requests, and all later ones. */
  void fail(Status status) {
    List<PendingRequest> unanswered;
    synchronized (this) {
      failure = requireNonNullElse(failure, status);
      cancelAttempt();
      unanswered = List.copyOf(pending);
      pending.clear();
      shared.streams.remove(this);
      notifyAll();
    }
    unanswered.forEach(request -> request.answer().fail(status));
  }

  /** One gRPC stream. It ignores whatever comes after another has taken its place. */
  private final class Attempt extends ClientCall.Listener<TypeResponse> {
    final ClientCall<TypeRequest, TypeResponse> call =
        shared.channel.newCall(KeygramServiceGrpc.getTypeMethod(), CallOptions.DEFAULT);
    private final long startNanos = System.nanoTime();
    long lastResponseNanos = startNanos;
    private boolean opened;

    void start() {
      attempt = this;
      List<PendingRequest> unanswered = List.copyOf(pending);
      TypeRequest first =
          TypeRequest.newBuilder().setOpen(open.toBuilder().addAllTokens(mirror.tokens())).build();
      call.start(this, new Metadata());
      // A call can fail as it starts.
      if (attempt != this) {
        return;
      }
      call.request(Integer.MAX_VALUE);
      call.sendMessage(first);
      unanswered.forEach(request -> call.sendMessage(request.request()));
      if (closed) {
        call.halfClose();
      }
    }

    @Override
    public void onMessage(TypeResponse response) {
      PendingRequest answered;
      TypeResponse reported;
      synchronized (ResumableStream.this) {
        if (attempt != this) {
          return;
        }
        lastResponseNanos = System.nanoTime();
        if (!opened) {
          opened = true;
          shared.markReached();
          mirror.reopen(response);
          return;
        }
        checkState(
            pending.element().request().getSequence() == response.getSequence(),
            "the server answered out of turn");
        reported = mirror.apply(pending.element().request().getEdit(), response);
        answered = takeOldest();
        shared.stalls.recordLatency(
            Math.min(lastResponseNanos - answered.sentNanos(), lastResponseNanos - startNanos));
      }
      answered.answer().complete(reported);
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      PendingRequest failed;
      synchronized (ResumableStream.this) {
        if (attempt != this) {
          return;
        }
        attempt = null;
        // With nothing unanswered, the next request opens another stream.
        retrying =
            !pending.isEmpty() && retries.scheduleRetry(status, ResumableStream.this::connect);
        if (pending.isEmpty() || retrying) {
          return;
        }
        failed = pending.element();
        giveUpOldest();
      }
      failRequest(
          failed,
          status.isOk()
              ? Status.UNAVAILABLE.withDescription("the server ended the stream")
              : status);
    }
  }
}
