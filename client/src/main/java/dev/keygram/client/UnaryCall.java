package dev.keygram.client;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.grpc.CallOptions;
import io.grpc.ClientCall;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The future of one response, over as many attempts as it takes. One attempt runs at a time. */
final class UnaryCall<Q, R> extends StatusFuture<R> {
  private final SharedChannel shared;
  private final MethodDescriptor<Q, R> method;
  private final Q request;
  private final Deadline deadline;
  private final Context context = Context.current();
  private final AtomicBoolean ended = new AtomicBoolean();
  private volatile @Nullable ClientCall<Q, R> call;
  private final RetryState retries;

  UnaryCall(SharedChannel shared, MethodDescriptor<Q, R> method, Q request) {
    this.shared = shared;
    retries = new RetryState(shared);
    this.method = method;
    this.request = request;
    deadline = Deadline.after(shared.deadline.toNanos(), TimeUnit.NANOSECONDS);
  }

  void attempt() {
    if (isDone()) {
      return;
    }
    context.run(
        () -> {
          ClientCall<Q, R> started =
              shared.channel.newCall(method, CallOptions.DEFAULT.withDeadline(deadline));
          started.start(new Listener(), new Metadata());
          started.request(1);
          started.sendMessage(request);
          started.halfClose();
          call = started;
        });
    if (isCancelled()) {
      cancelAttempt();
    }
  }

  /**
   * Takes the call off the client's count of pending calls. It runs before any chained action,
   * which may start another call.
   */
  private void end() {
    if (!ended.getAndSet(true)) {
      shared.callEnded();
    }
  }

  @Override
  public boolean completeExceptionally(Throwable failure) {
    end();
    return super.completeExceptionally(failure);
  }

  @CanIgnoreReturnValue
  @Override
  public boolean cancel(boolean mayInterrupt) {
    end();
    boolean cancelled = super.cancel(mayInterrupt);
    if (cancelled) {
      cancelAttempt();
    }
    return cancelled;
  }

  @Override
  public boolean complete(R response) {
    end();
    return super.complete(response);
  }

  private void cancelAttempt() {
    ClientCall<Q, R> current = call;
    if (current != null) {
      current.cancel("the caller cancelled its future", null);
    }
  }

  @Override
  void abandon() {
    cancel(true);
  }

  private final class Listener extends ClientCall.Listener<R> {
    private @Nullable R response;

    @Override
    public void onMessage(R message) {
      response = message;
    }

    @Override
    public void onClose(Status status, Metadata trailers) {
      if (response != null) {
        shared.markReached();
        complete(response);
      } else if (deadline.isExpired()
          || context.isCancelled()
          || !retries.scheduleRetry(status, UnaryCall.this::attempt)) {
        fail(
            status.isOk()
                ? Status.INTERNAL.withDescription("the server sent no response")
                : status);
      }
    }
  }
}
