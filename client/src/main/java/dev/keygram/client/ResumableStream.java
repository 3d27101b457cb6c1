package dev.keygram.client;

import static com.google.common.base.Preconditions.checkState;
import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.history.TypingHistory;
import dev.keygram.v1.HistoryEvent;
import dev.keygram.v1.KeygramServiceGrpc;
import dev.keygram.v1.Open;
import dev.keygram.v1.Query;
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
 * Sends requests over as many gRPC streams as it takes. Each stream opens with the field as of the
 * last answer, and then gets every unanswered request. A server keeps nothing of a stream that has
 * ended, so no edit is lost or applied twice. It is thread-safe.
 *
 * @param <V> what a caller sees of the field
 */
final class ResumableStream<V> {
  /**
   * A healthy server may be slow on a request or a field larger than these, so its silence is not
   * taken for a stall.
   */
  private static final int SMALL_REQUEST_BYTES = 8192;

  private static final int SMALL_FIELD_TOKENS = 10_000;

  /** The request is as a new stream gets it, with nothing for the history. */
  private record PendingRequest(
      TypeRequest request, long sentNanos, StatusFuture<TypeResponse> answer) {
    boolean isEdit() {
      return request.hasEdit() || request.hasTextEdit();
    }
  }

  private final SharedChannel shared;
  private final Open open;

  // Guarded by this.
  private final Mirror<V> mirror;
  private final HistorySync history;
  private final Deque<PendingRequest> pending = new ArrayDeque<>();
  private long sequence;
  private @Nullable Attempt attempt;
  private boolean retrying;
  private final RetryState retries;
  private int reopenings;
  private boolean closed;
  private boolean editFailed;
  private @Nullable Status failure;

  /** Whether results have changed that no response has told the caller of. */
  private boolean hasUnreportedChanges;

  private int reportedTokens;

  /** The threads in {@link #await}. Notifying nobody is not free: it can inflate the lock. */
  private int waiters;

  /**
   * Takes an {@code Open} for its model, options and keyboard, and an empty mirror. It connects at
   * the first request.
   */
  ResumableStream(SharedChannel shared, Open open, Mirror<V> mirror, TypingHistory history) {
    this.shared = shared;
    retries = new RetryState(shared);
    this.open = open.toBuilder().clearTokens().clearText().setReportRefusals(true).build();
    this.mirror = mirror;
    this.history = new HistorySync(history);
    shared.streams.add(this);
  }

  /** Throws unless there is room for another request. */
  void checkCapacity() {
    checkCapacity(0);
  }

  /**
   * Throws unless there is room for another request, after so many that the caller has yet to send.
   */
  synchronized void checkCapacity(int unsent) {
    checkState(!closed, "the stream is closed");
    if (pending.size() + unsent >= shared.maxPendingEdits) {
      throw Status.RESOURCE_EXHAUSTED
          .withDescription(
              "the stream has "
                  + (pending.size() + unsent)
                  + " unanswered requests already, which is its bound")
          .asRuntimeException();
    }
  }

  /** Asks about the field, or teaches the history, with no edit. */
  synchronized StatusFuture<TypeResponse> query(Query query, List<HistoryEvent> events) {
    checkCapacity();
    return send(TypeRequest.newBuilder().setQuery(query).addAllEvents(events));
  }

  synchronized StatusFuture<TypeResponse> send(TypeRequest.Builder request) {
    TypeRequest built = request.setSequence(++sequence).build();
    TypeRequest withHistory = history.learn(built);
    StatusFuture<TypeResponse> answer = new StatusFuture<>();
    if (failure != null) {
      answer.fail(failure);
      return answer;
    }
    TypeRequest withoutEvents = built.getEventsCount() == 0 ? built : request.clearEvents().build();
    pending.add(new PendingRequest(withoutEvents, System.nanoTime(), answer));
    if (attempt != null) {
      attempt.call.sendMessage(withHistory);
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

  synchronized V view() {
    return mirror.view();
  }

  /** Waits for every request so far, and throws if the stream has failed. */
  synchronized V await() {
    for (long last = sequence;
        !pending.isEmpty() && pending.element().request().getSequence() <= last; ) {
      waiters++;
      try {
        wait();
      } catch (InterruptedException e) {
        throw StatusFuture.interrupted(e);
      } finally {
        waiters--;
      }
    }
    if (failure != null) {
      throw failure.asRuntimeException();
    }
    return view();
  }

  /**
   * Ends the stream, and teaches the caller's history some events that the server has no use for.
   */
  synchronized void close(List<HistoryEvent> events) {
    history.learn(events);
    close();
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
        && mirror.size() <= SMALL_FIELD_TOKENS;
  }

  /**
   * Gives up on the oldest request. If it is only a query the stream goes on, but after a lost edit
   * nothing more is sent.
   */
  private void giveUpOldest() {
    if (pending.element().isEdit()) {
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
    if (waiters > 0) {
      notifyAll();
    }
    if (closed && pending.isEmpty()) {
      shared.streams.remove(this);
    }
    return oldest;
  }

  /** Fails a query by itself, and an edit with all that follows it. */
  private void failRequest(PendingRequest request, Status status) {
    if (request.isEdit()) {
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

  /** Returns why a response has no answer to its request's query, or null if it has one. */
  private static @Nullable Status refusalIn(TypeResponse response, TypeRequest request) {
    if (response.hasRefusal()) {
      return Status.fromCodeValue(response.getRefusal().getCode())
          .withDescription(response.getRefusal().getMessage());
    }
    return request.getQuery().hasSuggest() && !response.hasSuggest() ? tooOld("suggestions") : null;
  }

  private static Status tooOld(String feature) {
    return Status.UNIMPLEMENTED.withDescription("the server is too old for " + feature);
  }

  /** Returns a response for the caller, which lists every result if they have missed a change. */
  private TypeResponse report(TypeResponse response) {
    TypeResponse reported =
        hasUnreportedChanges ? mirror.withAllScores(response, reportedTokens) : response;
    hasUnreportedChanges = false;
    reportedTokens = mirror.size();
    return reported;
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
          history
              .addTo(TypeRequest.newBuilder().setOpen(mirror.addContent(open.toBuilder())))
              .build();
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
      Runnable completion;
      synchronized (ResumableStream.this) {
        if (attempt != this) {
          return;
        }
        lastResponseNanos = System.nanoTime();
        completion = opened ? takeAnswer(response) : takeOpening(response);
      }
      // What callers chain to their futures must not run under the lock.
      completion.run();
    }

    private Runnable takeOpening(TypeResponse response) {
      opened = true;
      shared.markReached();
      V before = mirror.view();
      if (!mirror.reopen(response)) {
        return () -> fail(tooOld("raw text"));
      }
      hasUnreportedChanges |= !mirror.view().equals(before);
      return () -> {};
    }

    private Runnable takeAnswer(TypeResponse response) {
      TypeRequest request = pending.element().request();
      checkState(
          request.getSequence() == response.getSequence(), "the server answered out of turn");
      mirror.apply(request, response);
      PendingRequest answered = takeOldest();
      shared.stalls.recordLatency(
          Math.min(lastResponseNanos - answered.sentNanos(), lastResponseNanos - startNanos));
      Status refusal = refusalIn(response, request);
      if (refusal != null) {
        hasUnreportedChanges |= answered.isEdit();
        return () -> answered.answer().fail(refusal);
      }
      TypeResponse reported = report(response);
      return () -> answered.answer().complete(reported);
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
