package dev.keygram.client;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/** A future that fails with a gRPC status. */
class StatusFuture<R> extends CompletableFuture<R> {
  final void fail(Status status) {
    completeExceptionally(status.asRuntimeException());
  }

  /** Waits for the result, or throws its status with the waiting thread's stack trace. */
  @CanIgnoreReturnValue
  final R await() {
    try {
      return await(this);
    } finally {
      if (!isDone()) {
        abandon();
      }
    }
  }

  @CanIgnoreReturnValue
  static <T> T await(Future<T> future) {
    try {
      return future.get();
    } catch (InterruptedException e) {
      throw interrupted(e);
    } catch (ExecutionException e) {
      throw Status.fromThrowable(e).asRuntimeException();
    }
  }

  /** Restores the thread's interrupt, and returns what a call that waited is to throw. */
  static StatusRuntimeException interrupted(InterruptedException e) {
    Thread.currentThread().interrupt();
    return Status.CANCELLED.withDescription("interrupted").withCause(e).asRuntimeException();
  }

  /**
   * Is called when the thread in {@link #await} is interrupted, so that a subclass can cancel its
   * call.
   */
  void abandon() {}
}
