package dev.keygram.client;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import io.grpc.Status;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;

/** A future whose failure is a status. */
class StatusFuture<R> extends CompletableFuture<R> {
  final void fail(Status status) {
    completeExceptionally(status.asRuntimeException());
  }

  /** Waits, and throws a failure as this thread's own. */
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

  /** Hears that nobody is waiting any longer. */
  void abandon() {}
}
