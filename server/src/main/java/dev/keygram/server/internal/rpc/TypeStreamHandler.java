package dev.keygram.server.internal.rpc;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.server.Limit;
import dev.keygram.server.internal.metrics.ServerMetrics;
import dev.keygram.server.internal.request.Limits;
import dev.keygram.server.internal.request.TypeSession;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Carries one {@code Type} stream. It asks for a request only when the last is answered and the
 * client is taking responses, so a client that stops reading is soon unable to send. That also
 * means that one thread at a time uses the session.
 */
final class TypeStreamHandler extends ServerCall.Listener<UnparsedRequest<TypeRequest>>
    implements Dispatcher.Callback<TypeResponse> {
  /** Memory is taken in steps of this, so that few keys touch the shared count. */
  private static final int STEP_BYTES = 2048;

  private static final double AGE_SPREAD = 0.1;

  private final RpcService service;
  private final ServerCall<UnparsedRequest<TypeRequest>, TypeResponse> call;
  private final ServerMetrics.Method metrics;
  private final RpcService.Connection connection;
  private final Quota.Share text;
  private final Quota.Share pending;
  private final long born = System.nanoTime();
  private final double ageShare = 1 - AGE_SPREAD * ThreadLocalRandom.current().nextDouble();

  // Guarded by this. The session is null once the call has ended.
  private @Nullable TypeSession session;
  private long lastRequest = born;
  private boolean requested;
  private boolean answering;
  private boolean sentHeaders;
  private @Nullable Status ending;

  /** Takes over one of the connection's streams. */
  TypeStreamHandler(
      RpcService service,
      ServerCall<UnparsedRequest<TypeRequest>, TypeResponse> call,
      TypeSession session,
      ServerMetrics.Method metrics) {
    this.service = service;
    this.call = call;
    this.session = session;
    this.metrics = metrics;
    connection = RpcService.connectionOf(call);
    text = service.textBytes.new Share();
    pending = connection.pendingBytes().new Share();
    RequestSizeTracer.watch(bytes -> service.admit(bytes, pending, bytes, this));
  }

  @Override
  public void onMessage(UnparsedRequest<TypeRequest> request) {
    TypeSession open;
    synchronized (this) {
      open = session;
      requested = false;
      answering = true;
      lastRequest = System.nanoTime();
    }
    if (open != null && service.admit(request.size(), pending, request.estimatedBytes(), this)) {
      service.dispatcher.dispatch(request, open::plan, this);
    }
  }

  @Override
  public synchronized void succeed(TypeResponse response) {
    if (session == null) {
      return;
    }
    long bytes = (session.estimatedBytes() / STEP_BYTES + 1) * STEP_BYTES;
    long limit = service.limits.get(Limit.TEXT_BYTES);
    // The last quarter is kept for small fields, so that a few large ones can't shut them out.
    if (!text.resize(bytes, bytes > Math.max(limit / 1000, 8L * STEP_BYTES) ? limit / 4 : 0)) {
      fail(service.limits.exceeded(Limit.TEXT_BYTES).getStatus());
      return;
    }
    int size = response.getSerializedSize();
    if (!service.admit(0, pending, size > UnparsedRequest.LARGE_BYTES ? size : 0, this)) {
      return;
    }
    if (!sentHeaders) {
      sentHeaders = true;
      call.sendHeaders(new Metadata());
    }
    call.sendMessage(response);
    metrics.answered(System.nanoTime() - lastRequest);
    answering = false;
    onReady();
  }

  @Override
  public synchronized void onReady() {
    if (session == null || answering) {
      return;
    }
    if (ending != null) {
      fail(ending);
    } else if (!requested && call.isReady()) {
      // The last response has gone out.
      pending.resize(0, 0);
      requested = true;
      call.request(1);
    }
  }

  /** Ends the stream once the request in hand is answered. */
  synchronized void end(Status status) {
    ending = requireNonNullElse(ending, status);
    onReady();
  }

  /** Ends the stream if it is idle, old, or keeping an old model alive. */
  synchronized void checkAge(long now) {
    Limits limits = service.limits;
    if (!answering
        && now - lastRequest > TimeUnit.SECONDS.toNanos(limits.get(Limit.IDLE_SECONDS))) {
      end(
          Status.DEADLINE_EXCEEDED.withDescription(
              "the stream was idle" + limits.describe(Limit.IDLE_SECONDS)));
    } else if (now - born > ageShare * TimeUnit.SECONDS.toNanos(limits.get(Limit.AGE_SECONDS))) {
      end(
          Status.UNAVAILABLE.withDescription(
              "the stream is old, so open another" + limits.describe(Limit.AGE_SECONDS)));
    } else if (session != null && session.reloadsBehind() > limits.get(Limit.RELOADS_BEHIND)) {
      end(
          Status.UNAVAILABLE.withDescription(
              "the stream's model is old, so open another"
                  + limits.describe(Limit.RELOADS_BEHIND)));
    }
  }

  @Override
  public synchronized void fail(Status status) {
    if (release(status)) {
      call.close(status, new Metadata());
    }
  }

  /** Returns whether the call was still open. */
  @CanIgnoreReturnValue
  private synchronized boolean release(Status status) {
    if (session == null) {
      return false;
    }
    session = null;
    text.close();
    pending.close();
    connection.streams().release(1);
    service.streams.remove(this);
    metrics.ended(status.getCode());
    return true;
  }

  @Override
  public void onHalfClose() {
    end(Status.OK);
  }

  @Override
  public void onCancel() {
    release(Status.CANCELLED);
  }
}
