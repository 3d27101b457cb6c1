package dev.keygram.server.internal.call;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import com.google.protobuf.MessageLite;
import dev.keygram.server.internal.answer.Failures;
import dev.keygram.server.internal.answer.Job;
import dev.keygram.server.internal.ops.Meters;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.Status;
import java.util.function.Function;

/**
 * Carries one unary call. It holds its bytes against a quota until the client has read the
 * response.
 */
final class UnaryExchange<Q, R extends MessageLite> extends ServerCall.Listener<Incoming<Q>>
    implements Dispatcher.Outcome<R> {
  /** What a call takes besides its messages. */
  private static final int CALL_BYTES = 2048;

  private final Service service;
  private final ServerCall<Incoming<Q>, R> call;
  private final Function<Q, Job<R>> planner;
  private final Meters.Method meters;
  private final Quota.Share pending;
  private long started;
  private boolean received;
  private boolean closed;

  UnaryExchange(
      Service service,
      ServerCall<Incoming<Q>, R> call,
      Function<Q, Job<R>> planner,
      Meters.Method meters) {
    this.service = service;
    this.call = call;
    this.planner = planner;
    this.meters = meters;
    pending = Service.connectionOf(call).pendingBytes().new Share();
    Arrival.watch(bytes -> service.admit(bytes, pending, bytes, this));
    call.request(1);
  }

  @Override
  public void onMessage(Incoming<Q> request) {
    received = true;
    started = System.nanoTime();
    if (service.admit(request.size(), pending, CALL_BYTES + request.estimatedBytes(), this)) {
      service.dispatcher.dispatch(request, planner, this);
    }
  }

  @Override
  public void onHalfClose() {
    if (!received) {
      fail(Failures.invalid("the call has no request").getStatus());
    }
  }

  @Override
  public void succeed(R response) {
    if (service.admit(0, pending, (long) CALL_BYTES + response.getSerializedSize(), this)
        && finish(Status.OK)) {
      meters.answered(System.nanoTime() - started);
      call.sendHeaders(new Metadata());
      call.sendMessage(response);
      call.close(Status.OK, new Metadata());
    }
  }

  @Override
  public void fail(Status status) {
    if (finish(status)) {
      pending.release();
      call.close(status, new Metadata());
    }
  }

  /** Returns whether this is the call's first ending. */
  @CanIgnoreReturnValue
  private synchronized boolean finish(Status status) {
    if (closed) {
      return false;
    }
    closed = true;
    meters.ended(status.getCode());
    return true;
  }

  @Override
  public void onCancel() {
    finish(Status.CANCELLED);
    pending.release();
  }

  @Override
  public void onComplete() {
    pending.release();
  }
}
