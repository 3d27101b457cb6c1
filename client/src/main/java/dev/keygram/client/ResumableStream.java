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
  /** A request or a field larger than these may take a healthy server a while. */
  private static final int LIGHT_BYTES = 8192;

  private static final int LIGHT_TOKENS = 10_000;

  private record Pending(TypeRequest request, long sentNanos, StatusFuture<TypeResponse> answer) {}

  private final SharedChannel shared;
  private final Open open;

  // Guarded by this.
  private final FieldMirror mirror = new FieldMirror();
  private final Deque<Pending> pending = new ArrayDeque<>();
  private long sequence;
  private @Nullable Attempt attempt;
  private boolean retrying;
  private final RetryState retries;
  private int reopenings;
  private boolean closed;
  private boolean broken;
  private @Nullable Status failure;

  /** Takes the model and the options. It connects at the first request. */
  ResumableStream(SharedChannel shared, Open open) {
    this.shared = shared;
    retries = new RetryState(shared);
    this.open = open;
    shared.streams.add(this);
  }

  /** Throws unless there is room for another request. */
  synchronized void checkRoom() {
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
    Pending next = new Pending(request.setSequence(++sequence).build(), System.nanoTime(), answer);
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
    if (failure == null && !broken && attempt == null) {
      // A field outlives whatever call its caller may be serving.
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

  void checkDeadline() {
    Pending oldest;
    synchronized (this) {
      if (pending.isEmpty()) {
        return;
      }
      oldest = pending.element();
      long now = System.nanoTime();
      long waited = now - oldest.sentNanos();
      if (waited < shared.deadline.toNanos()) {
        if (attempt != null
            && isLight(oldest.request())
            && shared.stalls.shouldReopen(Math.min(waited, now - attempt.lastHeard), reopenings)) {
          reopenings++;
          dropAttempt();
          connect();
        }
        return;
      }
      dropAttempt();
      skipQuery();
    }
    refuse(
        oldest,
        Status.DEADLINE_EXCEEDED.withDescription(
            "no server answered within " + shared.deadline.toMillis() + " ms"));
  }

  private boolean isLight(TypeRequest request) {
    return !request.getQuery().hasSearch()
        && request.getSerializedSize() <= LIGHT_BYTES
        && mirror.tokens().size() <= LIGHT_TOKENS;
  }

  /**
   * Goes on without the oldest request if that is only a query, and otherwise sends nothing more.
   */
  private void skipQuery() {
    if (pending.element().request().hasEdit()) {
      broken = true;
      return;
    }
    takeOldest();
    if (!pending.isEmpty() && !retrying) {
      connect();
    }
  }

  @CanIgnoreReturnValue
  private Pending takeOldest() {
    Pending oldest = pending.remove();
    retries.reset();
    reopenings = 0;
    notifyAll();
    if (closed && pending.isEmpty()) {
      shared.streams.remove(this);
    }
    return oldest;
  }

  /** Fails a query by itself, and an edit with all that follows it. */
  private void refuse(Pending request, Status status) {
    if (request.request().hasEdit()) {
      fail(status);
    } else {
      request.answer().fail(status);
    }
  }

  private void dropAttempt() {
    Attempt dropped = attempt;
    attempt = null;
    if (dropped != null) {
      dropped.call.cancel("the client gave up this stream", null);
    }
  }

  /** Fails the unanswered requests, and all later ones. */
  void fail(Status status) {
    List<Pending> unanswered;
    synchronized (this) {
      failure = requireNonNullElse(failure, status);
      dropAttempt();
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
    private final long started = System.nanoTime();
    long lastHeard = started;
    private boolean opened;

    void start() {
      attempt = this;
      List<Pending> unanswered = List.copyOf(pending);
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
      Pending answered;
      TypeResponse told;
      synchronized (ResumableStream.this) {
        if (attempt != this) {
          return;
        }
        lastHeard = System.nanoTime();
        if (!opened) {
          opened = true;
          shared.markReached();
          mirror.reopen(response);
          return;
        }
        checkState(
            pending.element().request().getSequence() == response.getSequence(),
            "the server answered out of turn");
        told = mirror.apply(pending.element().request().getEdit(), response);
        answered = takeOldest();
        shared.stalls.answered(Math.min(lastHeard - answered.sentNanos(), lastHeard - started));
      }
      answered.answer().complete(told);
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      Pending refused;
      synchronized (ResumableStream.this) {
        if (attempt != this) {
          return;
        }
        attempt = null;
        // With nothing unanswered, the next request opens another stream.
        retrying = !pending.isEmpty() && retries.after(status, ResumableStream.this::connect);
        if (pending.isEmpty() || retrying) {
          return;
        }
        refused = pending.element();
        skipQuery();
      }
      refuse(
          refused,
          status.isOk()
              ? Status.UNAVAILABLE.withDescription("the server ended the stream")
              : status);
    }
  }
}
