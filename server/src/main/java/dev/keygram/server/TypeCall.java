package dev.keygram.server;

import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.concurrent.Executor;

/**
 * Carries one {@code Type} stream. It asks for a request only when the last is answered and the
 * client is taking responses, so a client that stops reading is soon unable to send. That also
 * means that one thread at a time uses the session.
 */
final class TypeCall implements StreamObserver<TypeRequest> {
  private final FieldSession session;
  private final ServerCallStreamObserver<TypeResponse> responses;
  private final Executor workers;

  // Guarded by this.
  private boolean requested;
  private boolean answering;
  private boolean clientDone;
  private boolean closed;

  private TypeCall(
      FieldSession session, ServerCallStreamObserver<TypeResponse> responses, Executor workers) {
    this.session = session;
    this.responses = responses;
    this.workers = workers;
  }

  static TypeCall start(
      FieldSession session, ServerCallStreamObserver<TypeResponse> responses, Executor workers) {
    TypeCall call = new TypeCall(session, responses, workers);
    responses.disableAutoRequest();
    responses.setOnCancelHandler(call::abandon);
    responses.setOnReadyHandler(call::proceed);
    return call;
  }

  @Override
  public void onNext(TypeRequest request) {
    synchronized (this) {
      requested = false;
      answering = true;
    }
    try {
      if (session.isQuick(request)) {
        answer(request);
      } else {
        workers.execute(() -> answer(request));
      }
    } catch (RuntimeException e) {
      fail(e);
    }
  }

  private void answer(TypeRequest request) {
    try {
      send(session.answer(request));
    } catch (RuntimeException e) {
      fail(e);
    }
  }

  private synchronized void send(TypeResponse response) {
    if (!closed) {
      responses.onNext(response);
      answering = false;
      proceed();
    }
  }

  private synchronized void proceed() {
    if (closed || answering) {
      return;
    }
    if (clientDone) {
      closed = true;
      responses.onCompleted();
    } else if (!requested && responses.isReady()) {
      requested = true;
      responses.request(1);
    }
  }

  private synchronized void fail(RuntimeException failure) {
    if (!closed) {
      closed = true;
      responses.onError(Failures.toStatus(failure));
    }
  }

  private synchronized void abandon() {
    closed = true;
  }

  @Override
  public void onError(Throwable cancellation) {
    abandon();
  }

  @Override
  public synchronized void onCompleted() {
    clientDone = true;
    proceed();
  }
}
