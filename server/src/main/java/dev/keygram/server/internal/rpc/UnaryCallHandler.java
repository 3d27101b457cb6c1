package dev.keygram.server.internal.rpc;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.MessageLite;
import dev.keygram.server.internal.metrics.ServerMetrics;
import dev.keygram.server.internal.request.Job;
import dev.keygram.server.internal.request.Statuses;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.function.Function;

/**
 * The gRPC listener of one unary call. It holds its bytes against a quota until the client has read
 * the response.
 */
final class UnaryCallHandler<Q, R extends MessageLite>
    extends ServerCall.Listener<UnparsedRequest<Q>> implements Dispatcher.Callback<R> {
  /** About how much heap a call takes besides its messages. */
  private static final int CALL_OVERHEAD_BYTES = 2048;

  private final RpcService service;
  private final ServerCall<UnparsedRequest<Q>, R> call;
  private final Function<Q, Job<R>> planner;
  private final ServerMetrics.Method metrics;
  private final Quota.Reservation pending;
  private long startNanos;
  private boolean received;
  private boolean closed;

  UnaryCallHandler(
      RpcService service,
      ServerCall<UnparsedRequest<Q>, R> call,
      Function<Q, Job<R>> planner,
      ServerMetrics.Method metrics) {
    this.service = service;
    this.call = call;
    this.planner = planner;
    this.metrics = metrics;
    pending = RpcService.connectionOf(call).pendingBytes().new Reservation();
    RequestSizeTracer.watch(bytes -> service.admit(bytes, pending, bytes, this));
    call.request(1);
  }

  @Override
  public void onMessage(UnparsedRequest<Q> request) {
    received = true;
    startNanos = System.nanoTime();
    if (service.admit(
        request.size(), pending, CALL_OVERHEAD_BYTES + request.estimatedBytes(), this)) {
      service.dispatcher.dispatch(request, planner, this);
    }
  }

  @Override
  public void onHalfClose() {
    if (!received) {
      fail(Statuses.invalid("the call has no request").getStatus());
    }
  }

  @Override
  public void succeed(R response) {
    if (service.admit(0, pending, (long) CALL_OVERHEAD_BYTES + response.getSerializedSize(), this)
        && finish(Status.OK)) {
      metrics.recordLatency(System.nanoTime() - startNanos);
      call.sendHeaders(new Metadata());
      call.sendMessage(response);
      call.close(Status.OK, new Metadata());
    }
  }

  @Override
  public void fail(Status status) {
    if (finish(status)) {
      pending.close();
      call.close(status, new Metadata());
    }
  }

  /** Marks the call as ended, and returns false if it had ended already. */
  @CanIgnoreReturnValue
  private synchronized boolean finish(Status status) {
    if (closed) {
      return false;
    }
    closed = true;
    metrics.recordEnd(status.getCode());
    return true;
  }

  @Override
  public void onCancel() {
    finish(Status.CANCELLED);
    pending.close();
  }

  @Override
  public void onComplete() {
    pending.close();
  }
}
