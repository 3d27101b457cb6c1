package dev.keygram.server.internal.rpc;

import static java.util.Objects.requireNonNullElse;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import dev.keygram.server.Limit;
import dev.keygram.server.internal.metrics.ServerMetrics;
import dev.keygram.server.internal.request.TypeSession;
import dev.keygram.v1.TypeRequest;
import dev.keygram.v1.TypeResponse;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;

/**
 * The gRPC listener of one {@code Type} stream. It asks for a request only when the last is
 * answered and the client is taking responses, so a client that stops reading is soon unable to
 * send. That also means that one thread at a time uses the session.
 */
final class TypeStreamHandler extends ServerCall.Listener<UnparsedRequest<TypeRequest>>
    implements Dispatcher.Callback<TypeResponse> {
  /** Memory is reserved in multiples of this, so that few keystrokes update the shared counter. */
  private static final int RESERVATION_STEP_BYTES = 2048;

  private final RpcService service;
  private final ServerCall<UnparsedRequest<TypeRequest>, TypeResponse> call;
  private final ServerMetrics.Method metrics;
  private final RpcService.Connection connection;
  private final Quota.Reservation text;
  private final Quota.Reservation pending;
  private final StreamExpiry expiry;

  // Guarded by this. The session is null once the call has ended.
  private @Nullable TypeSession session;
  private long lastRequestNanos = System.nanoTime();
  private boolean requested;
  private boolean answering;
  private boolean sentHeaders;
  private @Nullable Status endStatus;
  private long reloadsBehind;
  private long checkedModelLoads;

  /**
   * The caller has acquired one stream from the connection's quota, which this releases when the
   * call ends.
   */
  TypeStreamHandler(
      RpcService service,
      ServerCall<UnparsedRequest<TypeRequest>, TypeResponse> call,
      TypeSession session,
      ServerMetrics.Method metrics) {
    this.service = service;
    this.call = call;
    this.session = session;
    this.metrics = metrics;
    expiry = new StreamExpiry(service.limits, lastRequestNanos);
    connection = RpcService.connectionOf(call);
    text = service.textBytes.new Reservation();
    pending = connection.pendingBytes().new Reservation();
    RequestSizeTracer.watch(bytes -> service.admit(bytes, pending, bytes, this));
  }

  @Override
  public void onMessage(UnparsedRequest<TypeRequest> request) {
    TypeSession open;
    synchronized (this) {
      open = session;
      requested = false;
      answering = true;
      lastRequestNanos = System.nanoTime();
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
    long bytes = (session.estimatedBytes() / RESERVATION_STEP_BYTES + 1) * RESERVATION_STEP_BYTES;
    long limit = service.limits.get(Limit.TEXT_BYTES);
    // The last quarter is kept for small fields, so that a few large ones can't shut them out.
    if (!text.resize(
        bytes, bytes > Math.max(limit / 1000, 8L * RESERVATION_STEP_BYTES) ? limit / 4 : 0)) {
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
    metrics.recordLatency(System.nanoTime() - lastRequestNanos);
    if (response.hasRefusal()) {
      metrics.recordRefusal(Status.fromCodeValue(response.getRefusal().getCode()).getCode());
    }
    answering = false;
    onReady();
  }

  @Override
  public synchronized void onReady() {
    if (session == null || answering) {
      return;
    }
    if (endStatus != null) {
      fail(endStatus);
    } else if (!requested && call.isReady()) {
      // The last response has gone out.
      pending.resize(0, 0);
      requested = true;
      call.request(1);
    }
  }

  /** Ends the stream once its current request is answered. */
  synchronized void end(Status status) {
    endStatus = requireNonNullElse(endStatus, status);
    onReady();
  }

  /**
   * Ends the stream if {@link StreamExpiry} says so. Finding its models takes several reads that
   * miss the processor's cache, so that waits until the server's count of model loads has changed.
   */
  synchronized void closeIfExpired(long nowNanos, long modelLoads) {
    if (session != null && modelLoads != checkedModelLoads) {
      reloadsBehind = session.reloadsBehind();
      // Until its open is answered, it may be about to take an old version.
      checkedModelLoads = sentHeaders ? modelLoads : 0;
    }
    Status expired =
        expiry.check(nowNanos, answering ? 0 : nowNanos - lastRequestNanos, reloadsBehind);
    if (expired != null) {
      end(expired);
    }
  }

  @Override
  public synchronized void fail(Status status) {
    if (release(status)) {
      call.close(status, new Metadata());
    }
  }

  /** Releases the stream's session and quotas, and returns whether the call was still open. */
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
    metrics.recordEnd(status.getCode());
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
