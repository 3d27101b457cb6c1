package dev.keygram.client;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.grpc.Status;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** A future that fails with a gRPC status. */
class StatusFuture<R> extends CompletableFuture<R> {
  final void fail(Status status) {
    completeExceptionally(status.asRuntimeException());
  }

  /** Waits for the result, or throws its status with the waiting thread's stack trace. */
  @CanIgnoreReturnValue
  final R await() {
    try {
      return get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      abandon();
      throw Status.CANCELLED.withDescription("interrupted").withCause(e).asRuntimeException();
    } catch (ExecutionException e) {
      throw Status.fromThrowable(e).asRuntimeException();
    }
  }

  /**
   * Is called when the thread in {@link #await} is interrupted, so that a subclass can cancel its
   * call.
   */
  void abandon() {}
}
