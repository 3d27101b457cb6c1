package dev.keygram.client;

import static java.util.Objects.requireNonNull;

import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The future of one response. */
final class UnaryCall<Q, R> extends CompletableFuture<R> implements ClientResponseObserver<Q, R> {
  private volatile @Nullable ClientCallStreamObserver<Q> call;

  @Override
  public void beforeStart(ClientCallStreamObserver<Q> started) {
    call = started;
  }

  @Override
  public boolean cancel(boolean mayInterrupt) {
    boolean cancelled = super.cancel(mayInterrupt);
    if (cancelled) {
      requireNonNull(call).cancel("the caller cancelled its future", null);
    }
    return cancelled;
  }

  @Override
  public void onNext(R response) {
    complete(response);
  }

  @Override
  public void onError(Throwable failure) {
    completeExceptionally(failure);
  }

  @Override
  public void onCompleted() {
    // The response has come already.
  }
}
